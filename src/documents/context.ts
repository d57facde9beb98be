import { basename, extname } from 'node:path';
import { ContextDocumentSchema, type ContextDocument } from '../fields/format.js';
import { InputError } from '../support/errors.js';
import { conform, keywordValue } from './conform.js';
import { parseTyped } from './read.js';
import { readText } from './text-file.js';
import { LIMITS, type TypedDocument } from './typed.js';

const FORMAT_HINTS = new Map(
  Object.entries({
    md: 'markdown',
    markdown: 'markdown',
    csv: 'csv',
    tsv: 'tsv',
    json: 'json',
    yaml: 'yaml',
    yml: 'yaml',
  }),
);

/** A file may hold one entry of `supplementary_context`. Any other content, well formed or not, is text to be read. */
function asEntry(text: string, path: string): TypedDocument | undefined {
  try {
    const document = parseTyped(text, path);
    const isEntry = ['title', 'content'].every((key) => keywordValue(document.value, key) !== undefined);
    const keys = isEntry ? Object.keys(document.value as object) : [];
    return isEntry && keys.every((key) => /^(title|content|format.?hint)$/i.test(key)) ? document : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Reads a text file for the model to draw on. Its name becomes the title. */
export async function loadContextDocument(path: string): Promise<ContextDocument> {
  const text = await readText(path, LIMITS.contextBytes);
  if (text.trim() === '') throw new InputError(`${path} is empty. Leave it out, or save the text in it.`);
  const format_hint = FORMAT_HINTS.get(extname(path).slice(1).toLowerCase()) ?? 'plaintext';
  const entry = format_hint === 'json' || format_hint === 'yaml' ? asEntry(text, path) : undefined;
  if (entry !== undefined) return conform(ContextDocumentSchema, entry);
  return { title: basename(path), content: text.replace(/^\n+/, '').trimEnd(), format_hint };
}
