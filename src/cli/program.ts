import { createRequire } from 'node:module';
import { Command } from 'commander';
import { register as apply } from './commands/apply.js';
import { register as batch } from './commands/batch.js';
import { register as check } from './commands/check.js';
import { register as diagram } from './commands/diagram.js';
import { register as explain } from './commands/explain.js';
import { register as generate } from './commands/generate.js';
import { register as profile } from './commands/profile.js';
import { register as repair } from './commands/repair.js';
import { register as report } from './commands/report.js';
import { register as resume } from './commands/resume.js';
import { register as run } from './commands/run.js';
import { register as score } from './commands/score.js';
import { register as worker } from './commands/worker.js';
import { examples } from './options.js';

const { version } = createRequire(import.meta.url)('decision-dag/package.json') as { version: string };

/** In the order of `--help`. A command loads its action only when it runs, which keeps start-up quick. */
const COMMANDS = [run, profile, generate, resume, check, repair, apply, explain, report, diagram, score, batch, worker];

const EXAMPLES = examples(
  'run assessor.csv --region US-MA --weather boston.zip --out out',
  'explain out --id 1042 --parameter HeatingFuel',
  'check dag.json --fields fields.yaml',
  'run --help',
);

export function createProgram(): Command {
  const program = new Command('decision-dag')
    .description(
      'Turns a table of buildings into energy model parameters, through a readable DAG that is proved valid.',
    )
    .version(version)
    .addHelpText('after', `${EXAMPLES}\n\nExit status: 0 done; 1 the DAG has errors; 2 bad usage or input; 3 paused.`)
    .exitOverride();
  for (const register of COMMANDS) register(program);
  return program;
}
