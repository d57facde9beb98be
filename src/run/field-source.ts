import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { parse } from 'yaml';
import { loadContextDocument } from '../documents/context.js';
import { loadFieldSet, parseFieldSet } from '../documents/field-set.js';
import type { FieldSet } from '../fields/format.js';
import { withPlace } from '../fields/place.js';
import { fieldSetToYaml } from '../fields/yaml.js';
import type { RunManifest } from '../stores/manifest.js';
import { runFiles } from '../stores/run-files.js';
import { decodeText } from '../support/decode.js';
import { InputError } from '../support/errors.js';
import { isSameFile } from './folder-guard.js';
import type { FolderRequest } from './request.js';

export interface FieldSource {
  fieldSet: FieldSet;
  /** The text that it came from, whose comments the run folder's copy keeps. */
  text: string;
  notices: string[];
}

type SourceRequest = Pick<
  FolderRequest,
  'fields' | 'inventory' | 'context' | 'region' | 'climateZone' | 'reading' | 'onStage'
>;

/** The field set that a request asks for: its file or else a profile of its inventory, with its place and documents. */
export async function readFieldSource(request: SourceRequest): Promise<FieldSource> {
  const { fields, inventory, region, climateZone } = request;
  const context = await Promise.all((request.context ?? []).map((path) => loadContextDocument(path)));
  if (fields !== undefined) {
    const own = await loadFieldSet(fields);
    const others = own.supplementary_context?.filter(({ title }) => !context.some((added) => added.title === title));
    const documents = context.length > 0 && { supplementary_context: [...(others ?? []), ...context] };
    const fieldSet = asWritten(withPlace({ ...own, ...documents }, { region, climateZone }));
    const text = decodeText(await readFile(fields), { source: fields });
    // JSON has no comments to keep, and would lend the copy its layout.
    return { fieldSet, text: text.trimStart().startsWith('{') ? '' : text, notices: [] };
  }
  if (inventory === undefined) throw new InputError('A run needs a field set, an inventory, or both.');
  request.onStage?.('profile');
  const { profileInventory } = await import('../profile/profile.js');
  const { fieldSet, yaml, notices } = await profileInventory(inventory, {
    ...request.reading,
    region,
    climateZone,
    context,
  });
  return { fieldSet: asWritten(fieldSet), text: yaml, notices };
}

/** A run's source as it is today. Undefined where the folder's own field set has to do. */
export async function rereadSource(
  folder: string,
  { sources, inventory }: RunManifest,
): Promise<FieldSource | undefined> {
  const { fields, context = [], region, climate_zone: climateZone } = sources;
  const copy = runFiles(folder).fields;
  // Profiling reads the whole inventory, so it is repeated only when its result is lost.
  const isWorthReading = fields === undefined ? !existsSync(copy) : existsSync(fields) && !isSameFile(fields, copy);
  if (!isWorthReading || !context.every((path) => existsSync(path))) return undefined;
  return readFieldSource({
    fields,
    context,
    region,
    climateZone,
    inventory: inventory?.path,
    reading: inventory?.reading,
  });
}

/** Writing fills in optional keys. A run works on that form, so that its fields.yaml reads back as the very same input. */
function asWritten(fieldSet: FieldSet): FieldSet {
  return parseFieldSet(parse(fieldSetToYaml(fieldSet)));
}
