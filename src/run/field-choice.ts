import { existsSync } from 'node:fs';
import type { RunManifest } from '../stores/manifest.js';
import { digest } from '../support/digest.js';
import { InputError } from '../support/errors.js';
import { readFieldSource, type FieldSource } from './field-source.js';
import { isOwn, isSameFile } from './folder-guard.js';
import type { RunFolder } from './run-folder.js';

export interface FieldChoice {
  chosen: FieldSource;
  /** The folder's copy, untouched. It holds what the analysis added, so it only stands in for the flow's input. */
  isStandIn: boolean;
  manifest: RunManifest;
}

/** A user may edit a field set at its source or in the run folder. This takes the one that changed, and loses neither. */
export async function chooseFields(
  { manifest, files }: RunFolder,
  source: FieldSource | undefined,
  isNew: boolean,
): Promise<FieldChoice> {
  const fromSource = (chosen: FieldSource): FieldChoice => ({
    chosen,
    isStandIn: false,
    manifest: {
      ...manifest,
      fields_edited: undefined,
      digests: { ...manifest.digests, source: digest(chosen.fieldSet) },
    },
  });
  if (source !== undefined && (isNew || !existsSync(files.fields))) return fromSource(source);

  const isItsOwnSource = source !== undefined && isSameFile(manifest.sources.fields, files.fields);
  const copy = isItsOwnSource ? source : await readFieldSource({ fields: files.fields });
  const isStandIn = isOwn(manifest, copy.fieldSet);
  const isEdited = manifest.fields_edited === true || !isStandIn;
  if (source !== undefined && !isItsOwnSource) {
    const sourceChanged = digest(source.fieldSet) !== manifest.digests.source;
    if (!isEdited) return fromSource(sourceChanged ? source : { ...source, text: copy.text });
    if (sourceChanged) {
      throw new InputError(
        `${files.fields} has your edits, but what it was made from has changed too. To keep the edits, run again with ${files.fields} as the field set; to drop them, delete that file.`,
      );
    }
  }
  return { chosen: copy, isStandIn, manifest: { ...manifest, fields_edited: isEdited } };
}
