import type { Command } from 'commander';
import type { RunFlags } from '../actions/run.js';
import * as flags from '../options.js';

export function register(program: Command): void {
  const command = program
    .command('generate')
    .description('draft and prove a DAG for a field set')
    .argument('<fields>', 'a field set, as YAML or JSON')
    .addHelpText(
      'after',
      flags.examples(
        'generate fields.yaml --out out',
        'generate fields.yaml --model groq:openai/gpt-oss-120b --max-tokens 100000 --out out',
        'generate fields.yaml --model manual --out out',
      ),
    )
    .action(async (fields: string, given: RunFlags) => (await import('../actions/run.js')).run({ ...given, fields }));
  flags.addOptions(command, flags.runFolderOptions, flags.targetOption, flags.jsonOption);
  flags.addOptions(command, flags.placeOptions, flags.contextOption, flags.modelOptions);
}
