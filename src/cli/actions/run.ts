import { resolveReading, type ReadingOptions } from '../../inventory/reading-options.js';
import { resumeFolder, runInFolder, type FolderResult } from '../../run/folder-run.js';
import type { FolderOptions, FolderRequest } from '../../run/request.js';
import { EXIT } from '../exit.js';
import { untilInterrupted } from '../interrupt.js';
import { jsonProgress, textProgress } from '../run-progress.js';
import { describeRun, summaryAsJson } from '../run-summary.js';
import { print, printJson } from '../terminal.js';

export interface ResumeFlags extends Pick<FolderOptions, 'baseUrl' | 'apiKeyEnv' | 'maxRepairs' | 'maxTokens'> {
  model?: string;
  inventory?: string;
  concurrency?: number;
  timeout?: number;
  logJson?: boolean;
  json?: boolean;
  strict?: boolean;
}

type Passed =
  'fields' | 'repair' | 'context' | 'region' | 'climateZone' | 'target' | 'weather' | 'seed' | 'draws' | 'force';

export interface RunFlags extends ResumeFlags, ReadingOptions, Pick<FolderRequest, Passed> {
  out: string;
}

/** `run`, `generate` and `repair` are one job, given different files. */
export function run(flags: RunFlags): Promise<void> {
  return perform(flags, (options) =>
    runInFolder({ ...flags, ...options, folder: flags.out, reading: resolveReading(flags) }),
  );
}

export function resume(folder: string, flags: ResumeFlags): Promise<void> {
  return perform(flags, (options) => resumeFolder(folder, { ...flags, ...options }));
}

async function perform(flags: ResumeFlags, work: (options: FolderOptions) => Promise<FolderResult>): Promise<void> {
  const { notice, end, ...listeners } = flags.logJson ? jsonProgress() : textProgress();
  const timeoutMs = flags.timeout && flags.timeout * 1000;
  const result = await untilInterrupted((signal) => work({ ...listeners, timeoutMs, signal })).finally(end);

  const { outcome, manifest } = result;
  manifest.notices?.forEach((message) => notice(message));
  if (flags.json) printJson(summaryAsJson(result));
  else print(describeRun(result));

  const failsStrictly = flags.strict === true && (manifest.applied?.invalid ?? 0) > 0;
  process.exitCode =
    outcome === 'paused' ? EXIT.paused : outcome === 'invalid' || failsStrictly ? EXIT.invalid : EXIT.done;
}
