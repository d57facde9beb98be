import type { WorkLog } from '../src/drafting/jobs.js';
import type { StepRecord } from '../src/provenance/record.js';

/** What has happened in a run so far, across every process that has worked on it. */
export interface History extends WorkLog {
  steps: StepRecord[];
}

export function emptyHistory(): History {
  return { steps: [], calls: [], rejections: [], notices: [] };
}

/** A step that was interrupted is still open, and goes on under the same record. */
export function openStep(history: History, name: string): StepRecord {
  const visits = history.steps.filter((step) => step.name === name);
  const unfinished = visits.find((step) => step.ended_at === undefined);
  if (unfinished !== undefined) return unfinished;
  const step = { id: `${name}-${visits.length + 1}`, name, started_at: new Date().toISOString() };
  history.steps.push(step);
  return step;
}

export function closeStep(step: StepRecord, output: string): void {
  Object.assign(step, { ended_at: new Date().toISOString(), output });
}

/** A resumed step logs its stored answers again, so each entry is kept once. */
export function addToHistory(history: History, { calls, rejections, notices }: WorkLog): void {
  history.calls = [...new Map([...history.calls, ...calls].map((call) => [call.id, call])).values()];
  history.rejections = [
    ...new Map([...history.rejections, ...rejections].map((entry) => [entry.call_id, entry])).values(),
  ];
  history.notices = [...new Set([...history.notices, ...notices])];
}
