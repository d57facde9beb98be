import { dirname, resolve } from 'node:path';
import { conform, readDocument, refuseProblems, type TypedDocument } from '../documents/read.js';
import { isMapping } from '../documents/scalars.js';
import { findByKey, type Problem } from '../documents/typed.js';
import { splitModelId } from '../models/providers.js';
import type { JsonSchema, Path } from '../schema/json-schema.js';
import { Type, type Static } from '../schema/typebox.js';
import { refuseNewerFormat } from '../support/stored-json.js';
import { didYouMean } from '../support/text.js';
import { idProblems } from './job-ids.js';

const BATCH_FORMAT_VERSION = 1;

const text = Type.Optional(Type.String({ minLength: 1 }));

const SettingsSchema = Type.Object({
  fields: text,
  inventory: text,
  context: Type.Optional(Type.Array(Type.String({ minLength: 1 }))),
  region: text,
  climate_zone: text,
  target: text,
  model: text,
  base_url: text,
  api_key_env: text,
  max_repairs: Type.Optional(Type.Integer({ minimum: 0 })),
  max_tokens: Type.Optional(Type.Integer({ minimum: 1 })),
  weather: text,
  seed: text,
  draws: Type.Optional(Type.Boolean()),
  format: text,
  sheet: text,
  layer: text,
  encoding: text,
  delimiter: text,
  header_row: Type.Optional(Type.Integer({ minimum: 1 })),
  decimal: Type.Optional(Type.Enum(['.', ','])),
  crs: text,
});
const versioned = { format_version: Type.Optional(Type.Integer({ minimum: 1 })) };
const JobsSchema = Type.Array(Type.Object({ id: text, name: text, ...SettingsSchema.properties }), { minItems: 1 });
const BatchSchema = Type.Object({ ...versioned, defaults: Type.Optional(SettingsSchema), jobs: JobsSchema });

/** The options of `run`, as a manifest spells them. */
export type JobSettings = Static<typeof SettingsSchema>;

/** Its paths are absolute. */
export interface BatchJob extends JobSettings {
  id: string;
}

/** A job's own settings come first, then `overrides` (the command line's), then the manifest's defaults. */
export async function loadBatch(path: string, overrides: JobSettings = {}): Promise<BatchJob[]> {
  const document = await readDocument(path);
  const { defaults = {}, jobs } = conformBatch(document);
  const placeOf = (index: number): Path => (Array.isArray(document.value) ? [index] : ['jobs', index]);
  refuseProblems(document, idProblems(jobs, placeOf));

  const home = dirname(path);
  const shared = layered(withAbsolutePaths(defaults, home), withAbsolutePaths(overrides, '.'));
  return jobs.map(({ id, name = '', ...own }) => ({
    ...layered(shared, withAbsolutePaths(own, home)),
    id: id ?? name,
  }));
}

function conformBatch(document: TypedDocument): Static<typeof BatchSchema> {
  if (Array.isArray(document.value)) {
    refuseProblems(document, unknownKeys(JobsSchema, document.value, []));
    return { jobs: conform(JobsSchema, document) };
  }
  // A newer manifest may well have keys that are unknown here, so its version is looked at first.
  refuseNewerFormat(document.source, conform(Type.Object(versioned), document).format_version, BATCH_FORMAT_VERSION);
  refuseProblems(document, unknownKeys(BatchSchema, document.value, []));
  return conform(BatchSchema, document);
}

/** Other documents may hold keys for other tools. Here a dropped key would be a setting silently lost on paid work. */
function unknownKeys({ items, properties }: JsonSchema, value: unknown, path: Path): Problem[] {
  if (items && Array.isArray(value)) return value.flatMap((item, index) => unknownKeys(items, item, [...path, index]));
  if (!properties || !isMapping(value)) return [];
  const known = Object.keys(properties);
  return Object.entries(value).flatMap(([typed, item]) => {
    const key = findByKey(known, typed, String);
    if (key !== undefined) return unknownKeys(properties[key] ?? {}, item, [...path, typed]);
    const hint = didYouMean(typed, known) || ` The keys here are ${known.join(', ')}.`;
    return [{ path: [...path, typed], message: `is not a known key.${hint}` }];
  });
}

function withAbsolutePaths(settings: JobSettings, home: string): JobSettings {
  const { fields, inventory, context, weather } = settings;
  return {
    ...settings,
    fields: fields && resolve(home, fields),
    inventory: inventory && resolve(home, inventory),
    context: context?.map((path) => resolve(home, path)),
    weather: weather === undefined || weather.includes('://') ? weather : resolve(home, weather),
  };
}

/** An address and a key belong to their provider, so they are not handed down to a model of another. */
function layered(lower: JobSettings, upper: JobSettings): JobSettings {
  const [below, above] = [lower, upper].map(({ model }) => model && splitModelId(model).providerName);
  const inherited =
    below && above && below !== above ? { ...lower, base_url: undefined, api_key_env: undefined } : lower;
  return Object.fromEntries([inherited, upper].flatMap(Object.entries).filter(([, value]) => value !== undefined));
}
