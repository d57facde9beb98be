import type { Command } from 'commander';
import type { WorkerFlags } from '../actions/worker.js';
import { examples, wholeNumber } from '../options.js';

export function register(program: Command): void {
  program
    .command('worker')
    .summary('work on the jobs that "batch --database" has queued')
    .description('Generates DAGs for queued jobs until it is stopped. It needs no files, and uses only its own keys.')
    .requiredOption('--database <url>', 'the PostgreSQL database; the password may be in PGPASSWORD')
    .option('--jobs <number>', 'jobs at once (default: 4)', wholeNumber(1))
    .option('--lease <seconds>', 'the silence after which its jobs go to another worker (default: 15)', wholeNumber(1))
    .option('--until-idle', 'exit when no job that it could take is left')
    .option(
      '--model <model>',
      'take only jobs on this model (repeatable; default: any that it has a key for)',
      (model: string, earlier: string[] = []) => [...earlier, model],
    )
    .option('--base-url <url>', 'the address of an OpenAI-compatible server, for all its jobs')
    .option('--api-key-env <variable>', 'the environment variable that holds the key')
    .option('--concurrency <calls>', 'calls at once on each model (default: 16)', wholeNumber(1))
    .option('--timeout <seconds>', 'the deadline for one request', wholeNumber(1))
    .option('--log-json', 'write progress to stderr as JSON lines')
    .addHelpText(
      'after',
      examples(
        'worker --database postgres://worker@db.example.org/stock',
        'worker --database postgres://worker@db.example.org/stock --model vllm:qwen3 --base-url http://localhost:8000/v1',
      ),
    )
    .action(async (given: WorkerFlags) => (await import('../actions/worker.js')).worker(given));
}
