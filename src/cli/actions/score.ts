import { loadDag } from '../../documents/dag.js';
import { loadFieldSet } from '../../documents/field-set.js';
import { describeScore } from '../../score/describe.js';
import { scoreDag, type ScoreOptions } from '../../score/score-dag.js';
import { print, printJson, tell } from '../terminal.js';

export interface ScoreFlags extends ScoreOptions {
  fields: string;
  json?: boolean;
}

export async function score(dagPath: string, truthPath: string, flags: ScoreFlags): Promise<void> {
  const { fields, json, ...options } = flags;
  const fieldSet = await loadFieldSet(fields);
  const result = await scoreDag(await loadDag(dagPath, fieldSet), truthPath, fieldSet, options);
  for (const notice of result.notices) tell(`note: ${notice}`);
  if (json) printJson(result);
  else print(describeScore(result));
}
