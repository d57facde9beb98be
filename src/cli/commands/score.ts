import { Option, type Command } from 'commander';
import type { ScoreFlags } from '../actions/score.js';
import { addOptions, drawOptions, examples, jsonOption, readingOptions, targetOption } from '../options.js';

export function register(program: Command): void {
  const command = program
    .command('score')
    .description('measure a DAG against buildings whose values are known')
    .argument('<dag>', 'the DAG')
    .argument('<truth>', 'a table with the fields, and known values in columns named after parameters')
    .requiredOption('--fields <file>', 'the field set')
    .option('--by <column>', 'score each value of this column apart (default: slice, if there is one)')
    .option('--weight <column>', 'survey weights (default: weight, if there is one)')
    .addOption(
      new Option('--baseline <kind>', "the constant to beat: the median of US homes, or the table's own")
        .choices(['national', 'table'])
        .default('national'),
    );
  addOptions(command, targetOption, jsonOption, drawOptions, readingOptions)
    .addHelpText(
      'after',
      examples(
        'score out/dag.json audits.csv --fields out/fields.yaml --no-draws',
        'score out/dag.json survey.csv --fields out/fields.yaml --by county --baseline table --json',
      ),
    )
    .action(async (dag: string, truth: string, flags: ScoreFlags) => {
      const { score } = await import('../actions/score.js');
      await score(dag, truth, flags);
    });
}
