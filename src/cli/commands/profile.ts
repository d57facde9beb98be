import type { Command } from 'commander';
import type { ProfileCommandOptions } from '../actions/profile.js';
import { addOptions, contextOption, examples, jsonOption, placeOptions, readingOptions } from '../options.js';

export function register(program: Command): void {
  const command = program
    .command('profile')
    .description('write a field set for an inventory, with comments on what was guessed, for you to edit')
    .argument('<inventory>', 'a table of buildings')
    .option('--out <file>', 'the field set to write, as YAML or .json (default: print it)')
    .option('--force', 'overwrite a field set that differs')
    .addHelpText(
      'after',
      examples(
        'profile buildings.csv --region US-MA --out fields.yaml',
        'profile benchmarking.xlsx --sheet 2023 --region US-NY --context survey.md --out fields.yaml',
      ),
    )
    .action(async (inventory: string, options: ProfileCommandOptions) => {
      const { profile } = await import('../actions/profile.js');
      await profile(inventory, options);
    });
  addOptions(command, jsonOption, placeOptions, contextOption, readingOptions);
}
