import { extname, resolve } from 'node:path';
import { loadContextDocument } from '../../documents/context.js';
import type { FieldSet } from '../../fields/format.js';
import { profileInventory, type ProfileOptions } from '../../profile/profile.js';
import { InputError } from '../../support/errors.js';
import { readTextIfPresent, writeWhole } from '../../support/files.js';
import { count } from '../../support/text.js';
import { print, printJson, tell } from '../terminal.js';

export interface ProfileCommandOptions extends Omit<ProfileOptions, 'context'> {
  out?: string;
  context?: string[];
  force?: boolean;
  json?: boolean;
}

export async function profile(inventory: string, options: ProfileCommandOptions): Promise<void> {
  const { out } = options;
  if (out !== undefined && resolve(out) === resolve(inventory)) {
    throw new InputError(`--out names the inventory itself, ${inventory}. Give a new file, such as fields.yaml.`);
  }
  const context = await Promise.all((options.context ?? []).map((path) => loadContextDocument(path)));
  const { fieldSet, yaml, rows, notices } = await profileInventory(inventory, { ...options, context });
  for (const notice of notices) tell(`note: ${notice}`);
  if (out !== undefined) {
    const text = extname(out).toLowerCase() === '.json' ? `${JSON.stringify(fieldSet, null, 2)}\n` : yaml;
    if (!options.force) await protectEdits(out, text);
    await writeWhole(out, text);
  }
  if (options.json) printJson({ rows, field_set: fieldSet, notices });
  else print(out === undefined ? yaml.trimEnd() : summary(fieldSet, rows, out));
}

async function protectEdits(path: string, text: string): Promise<void> {
  const earlier = await readTextIfPresent(path);
  if (earlier === null || earlier === '' || earlier === text) return;
  throw new InputError(`${path} exists and differs, so it may hold your edits. Pass --force to overwrite it.`);
}

function summary({ fields }: FieldSet, rows: number, out: string): string {
  const width = Math.max(...fields.map(({ role = '' }) => role.length));
  return [
    `Wrote ${out}: ${count(fields.length, 'field')} from ${count(rows, 'row')}.`,
    ...fields.map(({ role = '', name }) => `  ${role.padEnd(width)}  ${name}`),
    `Check the guesses in its comments, then pass it to run with --fields ${out}.`,
  ].join('\n');
}
