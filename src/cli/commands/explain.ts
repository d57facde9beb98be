import type { Command } from 'commander';
import type { ExplainFlags } from '../actions/explain.js';
import { addOptions, examples, jsonOption } from '../options.js';

export function register(program: Command): void {
  const command = program
    .command('explain')
    .description('say why a building has its values')
    .argument('<folder>', 'the folder of a run')
    .requiredOption('--id <id>', "the building's id, as in the results")
    .option('--parameter <name>', 'explain this one parameter in full')
    .option('--inventory <file>', 'the inventory, if it has moved or the run had none');
  addOptions(command, jsonOption)
    .addHelpText('after', examples('explain out --id 1042', 'explain out --id 1042 --parameter HeatingFuel'))
    .action(async (folder: string, flags: ExplainFlags) => {
      const { explain } = await import('../actions/explain.js');
      await explain(folder, flags);
    });
}
