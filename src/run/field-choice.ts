import { existsSync } from 'node:fs';
import type { RunManifest } from '../stores/manifest.js';
import { digest } from '../support/digest.js';
import { InputError } from '../support/errors.js';
import { readFieldSource, type FieldSource } from './field-source.js';
import { isOwn, isSameFile } from './folder-guard.js';
import type { RunFolder } from './run-folder.js';

export interface FieldChoice {
  chosen: FieldSource;
  /** Whether the flow has to start again from it. */
  isChanged: boolean;
  manifest: RunManifest;
}

/** A user may edit a field set at its source or in the run folder. This takes the one that changed, and loses neither. */
export async function chooseFields(
  { manifest, files }: RunFolder,
  source: FieldSource | undefined,
  isNew: boolean,
): Promise<FieldChoice> {
  const fromSource = (chosen: FieldSource, isChanged: boolean): FieldChoice => ({
    chosen,
    isChanged,
    manifest: { ...manifest, digests: { ...manifest.digests, source: digest(chosen.fieldSet) } },
  });
  const sourceChanged = source !== undefined && digest(source.fieldSet) !== manifest.digests.source;
  if (source !== undefined && (isNew || !existsSync(files.fields))) return fromSource(source, isNew || sourceChanged);

  const isItsOwnSource = source !== undefined && isSameFile(manifest.sources.fields, files.fields);
  const copy = isItsOwnSource ? source : await readFieldSource({ fields: files.fields });
  const copyChanged = !isOwn(manifest, copy.fieldSet);
  if (sourceChanged && !isItsOwnSource) {
    if (!copyChanged && !manifest.fields_edited) return fromSource(source, true);
    throw new InputError(
      `${files.fields} has your edits, but what it was made from has changed too. Pass --fields ${files.fields} to keep the edits, or --force to drop them.`,
    );
  }
  return {
    chosen: copy,
    isChanged: copyChanged,
    manifest: { ...manifest, fields_edited: manifest.fields_edited || copyChanged },
  };
}
