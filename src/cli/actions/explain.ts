import { describeBuilding } from '../../explain/describe.js';
import { explainBuilding, type ExplainOptions } from '../../explain/explain.js';
import { print, printJson, tell } from '../terminal.js';

export interface ExplainFlags extends ExplainOptions {
  id: string;
  json?: boolean;
}

export async function explain(folder: string, { id, json, ...options }: ExplainFlags): Promise<void> {
  const explanation = await explainBuilding(folder, id, options);
  if (json) return printJson(explanation);
  for (const notice of explanation.notices) tell(`note: ${notice}`);
  print(explanation.buildings.map(describeBuilding).join('\n\n\n'));
}
