import type { Command } from 'commander';
import type { BatchFlags } from '../actions/batch.js';
import * as flags from '../options.js';

export function register(program: Command): void {
  const command = program
    .command('batch')
    .summary('run many jobs, on one machine or many')
    .description(
      'Runs each job of a manifest into a run folder of its own. Run again, it does only what is unfinished or changed. ' +
        "Options for jobs replace the manifest's defaults, and a job's own settings replace both.",
    )
    .argument('<manifest>', 'YAML or JSON: "jobs", each with an "id" and "fields", "inventory" or both')
    .requiredOption('--out <folder>', "the folder that holds the jobs' folders")
    .option('--jobs <number>', 'jobs at once on this machine (default: 4)', flags.wholeNumber(1))
    .option('--force', "replace a different run in a job's folder")
    .option('--database <url>', 'queue the jobs in PostgreSQL for workers, and collect their results')
    .option('--no-wait', 'with --database: queue, collect what is done, and return')
    .addHelpText(
      'after',
      flags.examples(
        'batch counties.yaml --out out',
        'batch counties.yaml --out out --model groq:openai/gpt-oss-120b --jobs 8',
        'batch counties.yaml --out out --database postgres://planner@db.example.org/stock',
      ),
    )
    .action(async (manifest: string, given: BatchFlags) =>
      (await import('../actions/batch.js')).batch(manifest, given),
    );
  flags.addOptions(command, flags.targetOption, flags.jsonOption, flags.placeOptions, flags.contextOption);
  flags.addOptions(command, flags.resultOptions, flags.drawOptions, flags.modelOptions);
}
