import { BrokenDagError } from '../../decision/soundness.js';
import { loadDag } from '../../documents/dag.js';
import { loadFieldSet } from '../../documents/field-set.js';
import { describeScore } from '../../score/describe.js';
import { scoreDag, type ScoreOptions } from '../../score/score-dag.js';
import { EXIT } from '../exit.js';
import { print, printJson, tell } from '../terminal.js';

export interface ScoreFlags extends ScoreOptions {
  fields: string;
  json?: boolean;
}

export async function score(dagPath: string, truthPath: string, flags: ScoreFlags): Promise<void> {
  const { fields, json, ...options } = flags;
  const fieldSet = await loadFieldSet(fields);
  const dag = await loadDag(dagPath, fieldSet);
  try {
    const result = await scoreDag(dag, truthPath, fieldSet, options);
    for (const notice of result.notices) tell(`note: ${notice}`);
    if (json) printJson(result);
    else print(describeScore(result));
  } catch (error) {
    if (!(error instanceof BrokenDagError)) throw error;
    tell(`error: ${dagPath}: ${error.message}`);
    process.exitCode = EXIT.invalid;
  }
}
