import type { FolderOptions } from '../run/request.js';
import { count } from '../support/text.js';
import type { RunEvent } from '../telemetry/events.js';
import { createProgressBar } from './progress-bar.js';
import { tell, tellJson } from './terminal.js';

interface RunProgress extends Required<Pick<FolderOptions, 'onEvent' | 'onStage' | 'onProgress'>> {
  notice(message: string): void;
  end(): void;
}

const STAGES: Readonly<Record<string, string>> = {
  profile: 'Profiling the inventory',
  'analyze-fields': 'Analysing the fields',
  'group-parameters': 'Grouping the parameters',
  validate: 'Proving the DAG',
  repair: 'Repairing',
  apply: 'Applying the DAG',
  report: 'Writing the report',
};

export function textProgress(): RunProgress {
  const bar = createProgressBar();
  return {
    onEvent(event) {
      const line = describeEvent(event);
      if (line !== undefined) tell(line);
    },
    onStage(stage) {
      if (stage === 'report') bar.end();
      tell(STAGES[stage] ?? stage);
    },
    onProgress: (rows, share) => bar.update(rows, share),
    notice: (message) => tell(`note: ${message}`),
    end: () => bar.end(),
  };
}

/** One JSON object a line, for a log collector. */
export function jsonProgress(): RunProgress {
  return {
    onEvent: tellJson,
    onStage: (stage) => tellJson({ type: 'stage.started', stage }),
    onProgress() {},
    notice: (message) => tellJson({ type: 'notice', message }),
    end() {},
  };
}

function describeEvent(event: RunEvent): string | undefined {
  switch (event.type) {
    case 'step.started':
      return STAGES[event.step];
    case 'group.ended':
      if (event.status === 'waiting') return undefined;
      return event.status === 'drafted' ? `  drafted ${event.group}` : `  could not read the answer for ${event.group}`;
    case 'group.split':
      return `  ${event.group} is too large for the model: split in two`;
    case 'call.retrying':
      return `  ${event.group ?? event.task}: trying again in ${Math.ceil(event.waitMs / 1000)} s (${event.reason})`;
    case 'validated':
      return event.errors > 0 ? `  ${count(event.errors, 'error')}` : undefined;
    case 'warning':
      return `warning: ${event.message}`;
    default:
      return undefined;
  }
}
