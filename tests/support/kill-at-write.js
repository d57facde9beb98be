// Preloaded with --import: the process gets SIGKILL just before its nth file is renamed into place.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

let left = Number(process.env.KILL_AT_WRITE);
const { rename } = fs.promises;
fs.promises.rename = (...args) => {
  if (--left === 0) process.kill(process.pid, 'SIGKILL');
  return rename(...args);
};
syncBuiltinESMExports();
