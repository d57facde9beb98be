import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { applyDag, type ApplyOptions } from '../../apply/apply-dag.js';
import { describeApplied } from '../../apply/describe.js';
import { assertSafeToWrite, outputPaths } from '../../apply/output.js';
import { BrokenDagError } from '../../decision/soundness.js';
import { loadDag } from '../../documents/dag.js';
import { loadFieldSet } from '../../documents/field-set.js';
import { runFiles } from '../../stores/run-files.js';
import { EXIT } from '../exit.js';
import { untilInterrupted } from '../interrupt.js';
import { createProgressBar } from '../progress-bar.js';
import { print, printJson, tell } from '../terminal.js';

export interface ApplyFlags extends Omit<ApplyOptions, 'fieldSet' | 'statistics' | 'signal' | 'onProgress'> {
  out: string;
  fields?: string;
  strict?: boolean;
  json?: boolean;
}

/** What shells report for Ctrl-C. It is not `EXIT.paused`, because there is nothing to resume. */
const INTERRUPTED = 130;

export async function apply(dagOrFolder: string, inventoryPath: string, flags: ApplyFlags): Promise<void> {
  const dagPath = existsSync(runFiles(dagOrFolder).dag) ? runFiles(dagOrFolder).dag : dagOrFolder;
  const fieldsPath = flags.fields ?? fieldsBeside(dagPath);
  await assertSafeToWrite(outputPaths(flags.out, flags.compact), [dagPath, fieldsPath ?? dagPath]);
  const fieldSet = fieldsPath === undefined ? undefined : await loadFieldSet(fieldsPath);
  const dag = await loadDag(dagPath, fieldSet);
  if (fieldsPath !== flags.fields) tell(`Reading the inventory through ${fieldsPath}.`);

  const bar = createProgressBar();
  await untilInterrupted(async (signal) => {
    try {
      const options = { ...flags, fieldSet, signal, onProgress: bar.update };
      const summary = await applyDag(dag, inventoryPath, flags.out, options).finally(bar.end);
      if (flags.json) printJson(summary);
      else print(describeApplied(summary, flags.out));
      if (flags.strict && summary.invalid > 0) process.exitCode = EXIT.invalid;
    } catch (error) {
      if (signal.aborted) fail(`Stopped. ${flags.out} was not written.`, INTERRUPTED);
      else if (error instanceof BrokenDagError) fail(`error: ${dagPath}: ${error.message}`, EXIT.invalid);
      else throw error;
    }
  });
}

function fail(message: string, status: number): void {
  tell(message);
  process.exitCode = status;
}

/** The field set that a run folder's DAG was proved for. */
function fieldsBeside(dagPath: string): string | undefined {
  const { dag, fields } = runFiles(dirname(dagPath));
  return resolve(dag) === resolve(dagPath) && existsSync(fields) ? fields : undefined;
}
