import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from './cli.js';
import { homes } from './drafting-provider.js';

/** A field set on disk, and the place for its run. */
export function workspace(fieldSet = homes()) {
  const root = scratch();
  const [fields, out] = [join(root, 'homes.json'), join(root, 'out')];
  writeFileSync(fields, JSON.stringify(fieldSet));
  return {
    root,
    fields,
    out,
    read: (name) => readFileSync(join(out, name), 'utf8'),
    write: (name, text) => writeFileSync(join(out, name), text),
  };
}

export function allTextIn(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return files.map((file) => readFileSync(join(file.parentPath, file.name), 'utf8')).join('\n');
}
