#!/usr/bin/env node
import { reportFailure } from './exit.js';
import { createProgram } from './program.js';

// A reader such as `head` may close the pipe early, which is no fault of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

await createProgram().parseAsync().catch(reportFailure);
