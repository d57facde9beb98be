import { SaxesParser } from 'saxes';
import { damaged, type Source } from '../bytes/source.js';
import { textChunks } from '../bytes/text.js';
import { LIMITS, nestedTooDeep, recordTooLong } from '../limits.js';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Element names come without their namespace prefix. */
export interface XmlHandler {
  open?(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Feeds the handler, and gives the progress after each chunk. Entities that a document defines are never expanded. */
export async function* streamXml(source: Source, handler: XmlHandler): AsyncGenerator<number> {
  const parser = new SaxesParser({ position: false, xmlns: false } as const);
  let [depth, sinceTag] = [0, 0];
  parser.on('opentag', (tag) => {
    if (++depth > LIMITS.nesting) throw nestedTooDeep(source.name);
    sinceTag = 0;
    handler.open?.(localName(tag.name), tag.attributes);
  });
  parser.on('closetag', (tag) => {
    depth--;
    handler.close?.(localName(tag.name));
  });
  parser.on('text', (text) => handler.text?.(text));
  parser.on('cdata', (text) => handler.text?.(text));
  parser.on('error', (error) => {
    throw damaged(source.name, error);
  });
  for await (const { text, progress, isLast } of textChunks(source, { source: source.name })) {
    if ((sinceTag += text.length) > LIMITS.recordLength) throw recordTooLong(source.name, 'Shorten the cell.');
    parser.write(text);
    if (isLast) parser.close();
    yield progress;
  }
}

/** A part that is absent has nothing to say. */
export async function readXml(source: Source | undefined, handler: XmlHandler): Promise<void> {
  if (source === undefined) return;
  const chunks = streamXml(source, handler);
  while (!(await chunks.next()).done);
}
