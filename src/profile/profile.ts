import { FIELD_SET_FORMAT_VERSION, type ContextDocument, type FieldSet } from '../fields/format.js';
import { withPlace, type Place } from '../fields/place.js';
import { commentedYaml } from '../fields/yaml.js';
import { resolveReading, storedReading, type ReadingOptions } from '../inventory/reading-options.js';
import { InputError } from '../support/errors.js';
import { count } from '../support/text.js';
import { openTable } from '../table/open-table.js';
import { draftFieldSet } from './draft.js';
import { commentsOn, noticesOn } from './remarks.js';
import { surveyTable } from './survey.js';

export interface ProfileOptions extends ReadingOptions, Place {
  /** Documents to attach to the field set. */
  context?: ContextDocument[];
}

export interface Profile {
  fieldSet: FieldSet;
  /** The field set, with comments that say what was guessed. */
  yaml: string;
  rows: number;
  notices: string[];
}

/** Reads an inventory and writes its field set. The same file and options always give the same one. */
export async function profileInventory(path: string, options: ProfileOptions = {}): Promise<Profile> {
  const placed = withPlace({ format_version: FIELD_SET_FORMAT_VERSION, fields: [] }, options);
  const reading = resolveReading(options);
  const survey = await surveyTable(await openTable(path, reading), reading);
  if (survey.rows === 0) throw new InputError(`${path} has column names but no rows.`);
  const draft = draftFieldSet(survey, placed.region);
  const stored = storedReading(options);
  const fieldSet: FieldSet = {
    ...placed,
    ...(stored !== undefined && { reading: stored }),
    ...draft.fieldSet,
    context_description: `A building inventory of ${count(survey.rows, 'row')}. Each row gets one energy model.`,
    ...(options.context !== undefined && options.context.length > 0 && { supplementary_context: options.context }),
  };
  const yaml = commentedYaml(fieldSet, commentsOn(survey, draft));
  return { fieldSet, yaml, rows: survey.rows, notices: noticesOn(survey, draft) };
}
