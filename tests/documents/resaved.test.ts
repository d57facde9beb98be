import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { stringify } from 'yaml';
import { loadContextDocument } from '../../src/documents/context.js';
import { loadDag } from '../../src/documents/dag.js';
import { loadFieldSet } from '../../src/documents/field-set.js';
import { DAG, FIELDS, FIELDS_YAML, saved } from './samples.js';

const ENCODINGS = {
  'with a byte-order mark': (text) => `\uFEFF${text}`,
  'in UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'in big-endian UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'in Windows-1252': (text) => iconv.encode(text, 'windows-1252'),
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with CR': (text) => text.replaceAll('\n', '\r'),
};
const EITHER_SYNTAX = {
  ...ENCODINGS,
  'as it is': (text) => text,
  'indented with tabs': (text) => text.replace(/^ +/gm, (indent) => '\t'.repeat(indent.length / 2)),
  'indented with no-break spaces': (text) => text.replace(/^ +/gm, (indent) => '\u00A0'.repeat(indent.length)),
  'with no-break spaces after its keys': (text) => text.replace(/^([^:\n]*): /gm, '$1:\u00A0'),
  'with curly quotes': (text) => text.replace(/"([^"]*)"/g, '“$1”'),
  'pasted from a chat': (text) => `Here it is:\n\n\`\`\`json\n${text}\n\`\`\`\nAnything else?`,
  'under a # comment': (text) => `# Edited in May\n${text}`,
  'with numbers in quotes': (text) => text.replace(/: ([\d.]+)/g, ': "$1"'),
  'with keywords in capitals': (text) =>
    text.replace(/\b(fields|field_type|numeric|WWR|nodes|node_type|component_ref|lt|value)\b/g, (word) =>
      word === 'WWR' ? 'wwr' : word.toUpperCase(),
    ),
};
const JSON_ONLY = {
  'with comments': (text) => `// Edited\n${text.replace('[\n', '[ /* a "list */ // of things\n')}`,
  'with trailing commas': (text) => text.replace(/([^[{,])(\n *[\]}])/g, '$1,$2'),
  'with single quotes': (text) => text.replaceAll('"', "'"),
  'with bare keys': (text) => text.replace(/"(\w+)":/g, '$1:'),
};

describe.each([
  ['a YAML field set', FIELDS_YAML, loadFieldSet, FIELDS, {}],
  ['a JSON field set', JSON.stringify(FIELDS, null, 2), loadFieldSet, FIELDS, JSON_ONLY],
  ['a YAML DAG', stringify(DAG), loadDag, DAG, {}],
  ['a JSON DAG', JSON.stringify(DAG, null, 2), loadDag, DAG, JSON_ONLY],
])('%s', (_kind, text, load, expected, extra) => {
  it.each(Object.entries({ ...EITHER_SYNTAX, ...extra }))('reads the same %s', async (_form, resave) => {
    expect(await load(saved(resave(text)))).toEqual(expected);
  });
});

describe('a context document', () => {
  const content = '# Façades\n\n\tThe city’s “brick” walls.';

  it.each(Object.entries(ENCODINGS))('reads the same %s', async (_form, resave) => {
    const document = await loadContextDocument(saved(resave(`${content}\n`), 'walls.md'));
    expect(document).toEqual({ title: 'walls.md', content, format_hint: 'markdown' });
  });

  it('may be an entry with its own title', async () => {
    const document = await loadContextDocument(saved('title: Walls\ncontent: Brick.', 'entry.yaml'));
    expect(document).toEqual({ title: 'Walls', content: 'Brick.', format_hint: 'plaintext' });
  });

  it('keeps any other data whole', async () => {
    const data = '{"title": "Walls", "content": "Brick.", "shares": [0.4]}';
    expect((await loadContextDocument(saved(data, 'data.json'))).content).toBe(data);
  });

  it.each([
    ['a PDF', '%PDF-1.7', /is a PDF/],
    ['a Word file', 'PK\x03\x04', /Word/],
    ['an empty file', '\n', /is empty/],
    ['a file over the limit', 'x'.repeat(2 * 1024 * 1024 + 1), /limit of 2 MB/],
  ])('is refused when it is %s', async (_kind, bytes, message) => {
    await expect(loadContextDocument(saved(bytes))).rejects.toThrow(message);
  });
});
