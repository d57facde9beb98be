import { InputError } from '../../support/errors.js';
import { detached } from '../bytes/text.js';
import { checkColumnCount, LIMITS, recordTooLong } from '../limits.js';
import type { GridRow } from './grid.js';

const QUOTE = 0x22;
const SPACE = 0x20;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const NEEDS_MORE = -1;

/**
 * Steps through the records of delimited text that arrives in pieces. It marks where cells lie and cuts out only
 * those asked for, which general parsers do not: most of an inventory's columns are never used.
 */
export class CsvCursor implements GridRow {
  /** The line on which the current record starts. */
  number = 0;
  width = 0;
  private text = '';
  private waiting = '';
  private isLast = false;
  private position = 0;
  private nextLine = 1;
  private breaksInRecord = 0;
  private readonly starts = new Int32Array(LIMITS.columns + 1);
  private readonly ends = new Int32Array(LIMITS.columns + 1);
  private readonly isEscaped = new Uint8Array(LIMITS.columns + 1);
  // The next of each character, remembered so that no stretch of text is searched twice.
  private nextDelimiter = -1;
  private nextFeed = -1;
  private nextReturn = -1;

  constructor(
    private readonly delimiter: string,
    private readonly source: string,
  ) {}

  feed(text: string, isLast: boolean): void {
    const unfinished = this.text.length - this.position;
    if (unfinished > LIMITS.recordLength) {
      throw recordTooLong(`${this.source}, line ${this.nextLine}`, 'Look there for a quote that is never closed.');
    }
    this.waiting += text;
    // An unfinished record is scanned again from its start, so wait until the text has doubled.
    if (!isLast && this.waiting.length < Math.min(unfinished, LIMITS.recordLength - unfinished)) return;
    this.text = this.text.slice(this.position) + this.waiting;
    this.waiting = '';
    this.isLast = isLast;
    this.position = 0;
    this.nextDelimiter = this.nextFeed = this.nextReturn = -1;
  }

  /** Moves to the next record; false when the text fed so far holds no further whole one. */
  next(): boolean {
    const { text } = this;
    let at = this.position;
    if (at >= text.length) return false;
    this.breaksInRecord = 0;
    let lineEnd = this.lineEndFrom(at);
    let width = 0;
    for (; ; at++) {
      const first = text.charCodeAt(at);
      const opening = first === SPACE ? this.skipSpaces(at) : at;
      if (first === QUOTE || (first === SPACE && text.charCodeAt(opening) === QUOTE)) {
        at = this.markQuoted(width, opening);
        if (at === NEEDS_MORE) return this.stop();
        if (at > lineEnd) lineEnd = this.lineEndFrom(at);
      } else {
        this.starts[width] = at;
        this.ends[width] = at = Math.min(this.delimiterFrom(at), lineEnd);
        this.isEscaped[width] = 0;
      }
      if (++width > LIMITS.columns) checkColumnCount(width, `${this.source}, line ${this.nextLine},`);
      if (at === lineEnd) return this.finishRecord(lineEnd, width);
    }
  }

  cell(index: number): string | null {
    if (index >= this.width) return null;
    const start = this.starts[index]!;
    const end = this.ends[index]!;
    if (start === end) return null;
    const text = this.text.slice(start, end);
    return detached(this.isEscaped[index] ? text.replaceAll('""', '"').replace(/\r\n?/g, '\n') : text);
  }

  private finishRecord(lineEnd: number, width: number): boolean {
    const { text } = this;
    const isReturn = text.charCodeAt(lineEnd) === CARRIAGE_RETURN;
    // A final carriage return may be half of a line end.
    if (!this.isLast && lineEnd + Number(isReturn) >= text.length) return this.stop();
    this.position = lineEnd + (isReturn && text.charCodeAt(lineEnd + 1) === LINE_FEED ? 2 : 1);
    this.width = width;
    this.number = this.nextLine;
    this.nextLine += 1 + this.breaksInRecord;
    return true;
  }

  private stop(): false {
    this.nextDelimiter = this.nextFeed = this.nextReturn = -1;
    return false;
  }

  /** Marks the cell that opens with a quote, and gives the place of the delimiter or line end after it. */
  private markQuoted(index: number, opening: number): number {
    const { text } = this;
    const lineEnd = this.lineEndFrom(opening);
    let closing = text.indexOf('"', opening + 1);
    let hasDoubledQuotes = false;
    for (; closing >= 0 && text.charCodeAt(closing + 1) === QUOTE; hasDoubledQuotes = true) {
      closing = text.indexOf('"', closing + 2);
    }
    if (closing < 0 && !this.isLast) return NEEDS_MORE;
    if (closing < 0) throw this.unclosedQuote();
    const end = Math.min(this.delimiterFrom(closing), this.lineEndFrom(closing));
    const hasBreaks = closing > lineEnd;
    const isWellClosed = this.skipSpaces(closing + 1) >= end;
    // Text after the quote, lines further on: that quote opens another cell, and the rows between would be lost.
    if (hasBreaks && !isWellClosed) throw this.unclosedQuote();
    if (hasBreaks) this.breaksInRecord += text.slice(opening, closing).split(/\r\n?|\n/).length - 1;
    // Stray quotes stay as text: "Old" Mill is kept whole, and "The "Old" Mill" loses only the outer pair.
    const isWrapped = isWellClosed || text.charCodeAt(end - 1) === QUOTE;
    this.starts[index] = isWrapped ? opening + 1 : opening;
    this.ends[index] = isWellClosed ? closing : end - Number(isWrapped);
    this.isEscaped[index] = Number(hasDoubledQuotes || hasBreaks);
    return end;
  }

  private unclosedQuote(): InputError {
    return new InputError(
      `${this.source}, line ${this.nextLine + this.breaksInRecord}: a cell opens with a quote (") that is never ` +
        'closed. Close or remove it; if the file ends there, it was cut short.',
    );
  }

  private skipSpaces(from: number): number {
    let at = from;
    if (this.delimiter !== ' ') while (this.text.charCodeAt(at) === SPACE) at++;
    return at;
  }

  private delimiterFrom(at: number): number {
    if (this.nextDelimiter < at) this.nextDelimiter = this.find(this.delimiter, at);
    return this.nextDelimiter;
  }

  private lineEndFrom(at: number): number {
    if (this.nextFeed < at) this.nextFeed = this.find('\n', at);
    if (this.nextReturn < at) this.nextReturn = this.find('\r', at);
    return Math.min(this.nextFeed, this.nextReturn);
  }

  private find(character: string, from: number): number {
    const at = this.text.indexOf(character, from);
    return at < 0 ? this.text.length : at;
  }
}
