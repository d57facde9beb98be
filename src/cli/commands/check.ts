import type { Command } from 'commander';
import type { CheckCommandOptions } from '../actions/check.js';
import {
  addOptions,
  drawOptions,
  examples,
  jsonOption,
  readingOptions,
  targetOption,
  wholeNumber,
} from '../options.js';

export function register(program: Command): void {
  const command = program
    .command('check')
    .description('prove that a DAG gives a valid model for every possible building')
    .argument('<dag>', 'the DAG, as JSON or YAML')
    .requiredOption('--fields <file>', 'the field set, which says what rows are possible')
    .option('--inventory <file>', 'also count the buildings that each finding touches, and compare stock shares')
    .option('--require-all', 'geometry and parameters with a default must be set too')
    .option('--budget <steps>', 'the most work to do before answering "undecided"', wholeNumber(1));
  addOptions(command, targetOption, jsonOption, drawOptions, readingOptions)
    .addHelpText(
      'after',
      examples(
        'check out/dag.json --fields out/fields.yaml',
        'check dag.json --fields fields.yaml --inventory buildings.csv --json',
      ),
    )
    .action(async (dagPath: string, options: CheckCommandOptions) => {
      const { check } = await import('../actions/check.js');
      await check(dagPath, options);
    });
}
