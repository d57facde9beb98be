import type { Command } from 'commander';
import type { ApplyFlags } from '../actions/apply.js';
import {
  addOptions,
  drawOptions,
  examples,
  jsonOption,
  readingOptions,
  resultOptions,
  targetOption,
} from '../options.js';

export function register(program: Command): void {
  const command = program
    .command('apply')
    .description('give each building of an inventory its parameters, with no model call')
    .argument('<dag>', 'the DAG, or a run folder')
    .argument('<inventory>', 'the buildings')
    .requiredOption('-o, --out <file>', 'the results: .csv, .jsonl or .parquet')
    .option('--fields <file>', "the field set (default: a run folder's own, else worked out from the DAG)")
    .option('--compact', 'write each distinct archetype once, to <name>.archetypes.<extension>');
  addOptions(command, targetOption, jsonOption, resultOptions, drawOptions, readingOptions)
    .addHelpText(
      'after',
      examples(
        'apply out/dag.json buildings.csv --out results.csv --weather boston.zip',
        'apply dag.json county.parquet --fields fields.yaml --out results.parquet --compact',
      ),
    )
    .action(async (dag: string, inventory: string, flags: ApplyFlags) => {
      const { apply } = await import('../actions/apply.js');
      await apply(dag, inventory, flags);
    });
}
