#!/usr/bin/env node
import { reportFailure } from './exit.js';
import { createProgram } from './program.js';

// A reader such as `head` may close the pipe early, which is no fault of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

let logsJson = false;
await createProgram()
  .hook('preAction', (_program, command) => void (logsJson = command.opts().logJson === true))
  .parseAsync()
  .catch((error: unknown) => reportFailure(error, logsJson));
