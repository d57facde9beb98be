// The rules of strict structured output that OpenAI and Groq both enforce. Bounds such as minItems are left out,
// because Groq and Cerebras have refused them.
const KEYWORDS = new Set(
  'type description title properties required additionalProperties items enum const anyOf $ref $defs'.split(' '),
);
const LIMITS = { properties: 5000, depth: 10, enumValues: 1000, characters: 120_000 };

function* subschemas(schema, place = '#', depth = 0) {
  const below = depth + (schema.properties ? 1 : 0);
  yield { schema, place, depth: below };
  for (const keyword of ['properties', '$defs', 'anyOf']) {
    for (const [key, child] of Object.entries(schema[keyword] ?? {})) {
      yield* subschemas(child, `${place}/${keyword}/${key}`, keyword === '$defs' ? 0 : below);
    }
  }
  if (schema.items) yield* subschemas(schema.items, `${place}/items`, below);
}

function ownFault(schema, root) {
  const stranger = Object.keys(schema).find((keyword) => !KEYWORDS.has(keyword));
  if (stranger) return `'${stranger}' is not permitted`;
  if (schema.$ref) {
    if (Object.keys(schema).length > 1) return '$ref cannot have keywords beside it';
    const isDefined = schema.$ref === '#' || Object.hasOwn(root.$defs ?? {}, schema.$ref.replace('#/$defs/', ''));
    return isDefined ? undefined : `reference ${schema.$ref} is not defined`;
  }
  const types = [schema.type ?? []].flat();
  if (types.length === 0 && !schema.anyOf) return "schema must have a 'type' key";
  if (types.includes('array') && !schema.items) return 'array schema missing items';
  if (!types.includes('object')) return undefined;
  if (schema.additionalProperties !== false) return "'additionalProperties' is required to be supplied and to be false";
  const optional = Object.keys(schema.properties ?? {}).find((key) => !schema.required?.includes(key));
  return optional && `'required' must include every key in properties. Missing '${optional}'`;
}

/** Why a provider would refuse this `json_schema`, or undefined. */
export function strictFault({ name, schema: root }) {
  if (!/^[\w-]{1,64}$/.test(name ?? '')) return 'the name must be 1 to 64 letters, digits, _ or -';
  if (root?.type !== 'object' || root.anyOf) return "the root must be of type 'object'";
  const used = { properties: 0, depth: 0, enumValues: 0, characters: 0 };
  for (const { schema, place, depth } of subschemas(root)) {
    const fault = ownFault(schema, root);
    if (fault) return `In context=${place}, ${fault}`;
    const names = Object.keys(schema.properties ?? {});
    used.properties += names.length;
    used.depth = Math.max(used.depth, depth);
    used.enumValues += schema.enum?.length ?? 0;
    used.characters += [...names, ...(schema.enum ?? []), schema.const ?? ''].join('').length;
  }
  const exceeded = Object.keys(LIMITS).find((limit) => used[limit] > LIMITS[limit]);
  return exceeded && `${exceeded} is ${used[exceeded]}, over the limit of ${LIMITS[exceeded]}`;
}
