import type { Command } from 'commander';
import type { RunFlags } from '../actions/run.js';
import * as flags from '../options.js';

export function register(program: Command): void {
  const command = program
    .command('repair')
    .summary('mend an existing DAG, and list what changed')
    .description('Makes the mechanical fixes to a DAG, and sends the parts that are still faulty to the model.')
    .argument('<dag>', 'the DAG to mend; the file is left as it is')
    .requiredOption('--fields <file>', 'its field set')
    .addHelpText(
      'after',
      flags.examples(
        'repair dag.json --fields fields.yaml --out mended',
        'repair dag.json --fields fields.yaml --model openai:gpt-5 --out mended',
      ),
    )
    .action(async (repair: string, given: RunFlags) => (await import('../actions/run.js')).run({ ...given, repair }));
  flags.addOptions(command, flags.runFolderOptions, flags.targetOption, flags.jsonOption);
  flags.addOptions(command, flags.placeOptions, flags.contextOption, flags.modelOptions);
}
