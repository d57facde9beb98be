import { parseStored } from '../support/stored-json.js';

const TASK_FORMAT_VERSION = 1;

/** What a worker needs besides the run's checkpoint. It names no key, no variable and no file. */
export interface Task {
  max_repairs?: number;
  max_tokens?: number;
}

export function taskToJson({ max_repairs, max_tokens }: Task): string {
  return JSON.stringify({ format_version: TASK_FORMAT_VERSION, max_repairs, max_tokens });
}

export function parseTask(json: string): Task {
  return parseStored<Task>(json, { source: 'The queued job', version: TASK_FORMAT_VERSION, required: [] });
}
