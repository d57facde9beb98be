// Writes as many bytes as a file holds, repeating its first megabyte: `node bare-write.js FILE OUT`.
import { openSync, readSync, statSync, writeSync } from 'node:fs';

const [model, out] = process.argv.slice(2);
const chunk = Buffer.alloc(1 << 20);
readSync(openSync(model), chunk);
const file = openSync(out, 'w');
for (let left = statSync(model).size; left > 0;) left -= writeSync(file, chunk, 0, Math.min(left, chunk.length));
