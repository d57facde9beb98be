import { checkDag } from '../../check/check-dag.js';
import type { CheckResult } from '../../check/findings.js';
import { measureFindings, type MeasureOptions } from '../../check/stock.js';
import { formatVerdict } from '../../check/verdict.js';
import type { DecisionDag } from '../../decision/format.js';
import { testedFields } from '../../decision/graph.js';
import { loadDag } from '../../documents/dag.js';
import { loadFieldSet } from '../../documents/field-set.js';
import type { FieldSet } from '../../fields/format.js';
import type { ReadingOptions } from '../../inventory/open-inventory.js';
import { EXIT } from '../exit.js';
import { print, printJson, tell } from '../terminal.js';

export interface CheckCommandOptions extends MeasureOptions, ReadingOptions {
  fields: string;
  inventory?: string;
  json?: boolean;
}

async function checkWithStock(
  dag: DecisionDag,
  fieldSet: FieldSet,
  options: CheckCommandOptions,
): Promise<CheckResult> {
  if (options.inventory === undefined) return checkDag(dag, fieldSet, options);
  const { openInventory } = await import('../../inventory/open-inventory.js');
  const result = checkDag(dag, fieldSet, options);
  const tested = new Set(testedFields(dag));
  const fields = fieldSet.fields.map(({ name }) => name).filter((name) => tested.has(name));
  const inventory = await openInventory(options.inventory, fieldSet, { ...options, fields });
  for (const notice of inventory.notices) tell(`note: ${notice}`);
  return measureFindings(result, dag, fieldSet, inventory, options);
}

export async function check(dagPath: string, options: CheckCommandOptions): Promise<void> {
  const fieldSet = await loadFieldSet(options.fields);
  const result = await checkWithStock(await loadDag(dagPath, fieldSet), fieldSet, options);
  if (options.json) printJson(result);
  else print(formatVerdict(result));
  process.exitCode = result.ok ? EXIT.done : EXIT.invalid;
}
