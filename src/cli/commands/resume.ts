import type { Command } from 'commander';
import type { ResumeFlags } from '../actions/run.js';
import { addOptions, examples, jsonOption, modelOptions } from '../options.js';

export function register(program: Command): void {
  const command = program
    .command('resume')
    .summary('continue a paused or killed run')
    .description('Continues a run, with its own model unless you name another. No stored answer is paid for again.')
    .argument('<folder>', 'the run folder')
    .option('--inventory <file>', "where the run's inventory is now, if it has moved")
    .option('--strict', 'exit with status 1 if any row is invalid')
    .addHelpText('after', examples('resume out', 'resume out --model openai:gpt-5 --max-repairs 5'))
    .action(async (folder: string, flags: ResumeFlags) => (await import('../actions/run.js')).resume(folder, flags));
  addOptions(command, jsonOption, modelOptions);
}
