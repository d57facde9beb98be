import { InputError, messageOf } from '../../support/errors.js';
import { printable } from '../../support/text.js';
import { LIMITS, nestedTooDeep, recordTooLong } from '../limits.js';

/** The text of one object, and where it stands. */
export interface JsonItem {
  readonly text: string;
  readonly line: number;
  /** The key of the array that holds it; empty at the top of the file. */
  readonly member: string;
}

/** Cuts JSON that arrives in pieces into its records, so that a file of any size can be parsed one record at a time. */
export interface JsonSplitter {
  split(text: string, isLast: boolean): JsonItem[];
  /** What surrounded the records, once all is split. */
  envelope(): unknown;
}

const LONG_INTEGER = /[:[,]\s*-?\d{16}/;
const MENDABLE = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?(?:\d[\d.eE+-]*|Infinity)|NaN/g;
const TOO_LONG_FIX = 'Give an array of objects, or one object a line.';

/** Quotes the integers that a double would round, and nulls the NaN and Infinity that Python writes. */
function mendToken(token: string): string {
  if (/^-?(NaN|Infinity)$/.test(token)) return 'null';
  return /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
}

export function parseJson(text: string, source: string, line?: number): unknown {
  try {
    if (!LONG_INTEGER.test(text)) return JSON.parse(text);
  } catch {
    // It may yet be mended; if not, the second attempt gives the message.
  }
  try {
    return JSON.parse(text.replace(MENDABLE, mendToken));
  } catch (error) {
    const reason = printable(messageOf(error).replace(/( in JSON)? at position.*| is not valid JSON/s, '')).replace(
      /\s+/g,
      ' ',
    );
    const place = line === undefined ? source : `${source}, line ${line}: the record`;
    throw new InputError(`${place} is not valid JSON (${reason}). Mend it, or export the file again.`);
  }
}

export class LineSplitter implements JsonSplitter {
  private unfinished = '';
  private line = 0;

  constructor(private readonly source: string) {}

  split(text: string, isLast: boolean): JsonItem[] {
    const lines = text.split(text.includes('\n') ? '\n' : /\r(?!$)/);
    lines[0] = this.unfinished + lines[0];
    if (lines[0].length > LIMITS.recordLength)
      throw recordTooLong(`${this.source}, line ${this.line + 1}`, TOO_LONG_FIX);
    this.unfinished = isLast ? '' : lines.pop()!;
    // GeoJSON sequences open each line with a control character, and joined files with a byte-order mark.
    const items = lines.map((line) => ({ text: line.replace(/^[\s\p{Cc}]+/u, ''), line: ++this.line, member: '' }));
    return items.filter((item) => item.text !== '');
  }

  envelope(): undefined {
    return undefined;
  }
}

const [QUOTE, BACKSLASH, LINE_FEED] = [0x22, 0x5c, 0x0a];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

/** The records of a document are the objects that lie directly in an array, and not inside another record. */
export class DocumentSplitter implements JsonSplitter {
  private readonly open: number[] = [];
  private isInString = false;
  private isEscaped = false;
  private line = 1;
  private item: { line: number; depth: number } | undefined;
  private member = '';
  /** The text since the last record began or ended. */
  private pending = '';
  /** The text outside the records, with one 0 standing for each run of them. */
  private outside = '';

  constructor(private readonly source: string) {}

  split(text: string, isLast: boolean): JsonItem[] {
    const items: JsonItem[] = [];
    let from = 0;
    for (let at = this.nextBracket(text, 0); at < text.length; at = this.nextBracket(text, at + 1)) {
      const code = text.charCodeAt(at);
      if (code === OPEN_OBJECT || code === OPEN_ARRAY) {
        if (code === OPEN_OBJECT && this.item === undefined && this.open.at(-1) === OPEN_ARRAY) {
          this.beginItem(this.takePending(text.slice(from, at)));
          from = at;
        }
        if (this.open.push(code) > LIMITS.nesting) throw nestedTooDeep(`${this.source}, line ${this.line},`);
      } else if (this.open.pop() !== undefined && this.open.length === this.item?.depth) {
        items.push({ text: this.takePending(text.slice(from, at + 1)), line: this.item.line, member: this.member });
        [this.item, from] = [undefined, at + 1];
      }
    }
    this.pending += text.slice(from);
    if (this.pending.length + this.outside.length > LIMITS.recordLength) {
      throw recordTooLong(`${this.source}, line ${this.item?.line ?? this.line}`, TOO_LONG_FIX);
    }
    if (isLast && this.open.length > 0) {
      throw new InputError(
        `${this.source} ends at line ${this.line} with a bracket or a quote still open. It may be cut short.`,
      );
    }
    const isLoneFeature = isLast && this.outside === '' && /"type"\s*:\s*"Feature"/.test(this.pending);
    return isLoneFeature ? [{ text: this.pending, line: 1, member: '' }] : items;
  }

  envelope(): unknown {
    return parseJson(this.outside + this.pending, this.source);
  }

  private takePending(rest: string): string {
    const text = this.pending + rest;
    this.pending = '';
    return text;
  }

  private beginItem(gap: string): void {
    this.item = { line: this.line, depth: this.open.length };
    if (gap.trim() === ',') return;
    this.outside += `${gap}0`;
    this.member = /"([^"]*)"\s*:\s*\[[\s,nul]*$/.exec(gap.slice(-500))?.[1] ?? this.member;
  }

  private nextBracket(text: string, from: number): number {
    for (let at = from; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (this.isInString) {
        this.isInString = this.isEscaped || code !== QUOTE;
        this.isEscaped = !this.isEscaped && code === BACKSLASH;
      } else if (code === QUOTE) this.isInString = true;
      else if (code === LINE_FEED) this.line++;
      else if (code === OPEN_ARRAY || code === CLOSE_ARRAY || code === OPEN_OBJECT || code === CLOSE_OBJECT) return at;
    }
    return text.length;
  }
}
