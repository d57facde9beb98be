import { posix } from 'node:path';
import { format as formatNumber, getFormatDateInfo, isDateFormat, isValidFormat } from 'numfmt';
import type { Source } from '../bytes/source.js';
import { detached } from '../bytes/text.js';
import { dateCell } from '../cells.js';
import { checkHeldSize } from '../limits.js';
import type { Cell } from '../table.js';
import { readXml, type XmlHandler } from './xml.js';

export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  readonly source: Source;
}

type NumberStyle = (value: number) => Cell;

/** What the cells of every sheet refer to. */
export interface Workbook {
  readonly sheets: readonly Sheet[];
  readonly strings: readonly string[];
  /** By style number; only for the styles that change what a number means. */
  readonly styles: readonly (NumberStyle | undefined)[];
}

/** The days from each of Excel's two epochs to 1970. */
const EPOCHS = { 1900: 25_569, 1904: 24_107 };
/** Excel counts a 29 February 1900 that never was. */
const PHANTOM_LEAP_DAY = 60;
const isBuiltInDate = (id: number): boolean =>
  (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 31) || id === 36 || (id >= 50 && id <= 58);

/** Collects the text of a string, joining its runs of rich text and leaving out phonetic guides. */
export class RichText implements XmlHandler {
  private value = '';
  private isInText = false;
  private isInGuide = false;

  open(name: string): void {
    if (name === 'rPh') this.isInGuide = true;
    this.isInText = (name === 't' || name === 'v') && !this.isInGuide;
  }

  text(text: string): void {
    if (this.isInText) this.value += text;
  }

  close(name: string): void {
    if (name === 'rPh') this.isInGuide = false;
    this.isInText = false;
  }

  take(): string {
    const { value } = this;
    this.value = '';
    if (!value.includes('_x')) return detached(value);
    return value
      .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
      .replaceAll('\r\n', '\n');
  }
}

async function readStrings(source: Source | undefined): Promise<string[]> {
  if (source) checkHeldSize(source.name, source.size ?? 0, 'Save the sheet as CSV.');
  const strings: string[] = [];
  const rich = new RichText();
  await readXml(source, {
    open: (name) => rich.open(name),
    text: (text) => rich.text(text),
    close: (name) => (name === 'si' ? strings.push(rich.take()) : rich.close(name)),
  });
  return strings;
}

function dateStyle(epoch: number): NumberStyle {
  return (days) => {
    const sinceEpoch = epoch === EPOCHS[1900] && days > 0 && days < PHANTOM_LEAP_DAY ? days + 1 : days;
    return dateCell(Math.round((sinceEpoch - epoch) * 86_400) * 1000);
  };
}

function numberStyle(id: number, code: string | undefined, epoch: number): NumberStyle | undefined {
  if (code === undefined) return isBuiltInDate(id) ? dateStyle(epoch) : undefined;
  if (code.length > 255 || !isValidFormat(code)) return undefined;
  if (isDateFormat(code)) {
    const { year, day } = getFormatDateInfo(code);
    return year || day ? dateStyle(epoch) : undefined;
  }
  // Parcel numbers and postcodes are often numbers that a format pads with zeros.
  const isPadded = /^0[0\\\s"-]*0(;@)?$/.test(code);
  return isPadded
    ? (value) => (Number.isSafeInteger(value) ? formatNumber(code, value, { nbsp: false }) : value)
    : undefined;
}

async function readStyles(source: Source | undefined, epoch: number): Promise<(NumberStyle | undefined)[]> {
  const codes = new Map<number, string | undefined>();
  const formatIds: number[] = [];
  let isInCellStyles = false;
  await readXml(source, {
    open(name, { numFmtId, formatCode }) {
      if (name === 'numFmt' && formatIds.length === 0) codes.set(Number(numFmtId), formatCode);
      if (name === 'xf' && isInCellStyles) formatIds.push(Number(numFmtId));
      isInCellStyles ||= name === 'cellXfs';
    },
    close: (name) => (isInCellStyles &&= name !== 'cellXfs'),
  });
  const styles = new Map([...new Set(formatIds)].map((id) => [id, numberStyle(id, codes.get(id), epoch)]));
  return formatIds.map((id) => styles.get(id));
}

interface Relation {
  readonly id: string | undefined;
  readonly type: string;
  readonly source: Source | undefined;
}

async function readRelations(files: readonly Source[], book: Source): Promise<Relation[]> {
  const inArchive = (path: string): string => posix.resolve('/xl', path).toLowerCase();
  const byPath = new Map(files.map((file) => [inArchive(`/${file.fileName}`), file]));
  const relations: Relation[] = [];
  await readXml(byPath.get(inArchive(`_rels/${posix.basename(book.fileName)}.rels`)), {
    open: (_name, { Id, Type = '', Target = '' }) =>
      relations.push({ id: Id, type: posix.basename(Type), source: byPath.get(inArchive(Target)) }),
  });
  return relations;
}

export async function readWorkbook(book: Source, files: readonly Source[]): Promise<Workbook> {
  const relations = await readRelations(files, book);
  const sheets: Sheet[] = [];
  let epoch = EPOCHS[1900];
  await readXml(book, {
    open(element, attributes) {
      if (element === 'workbookPr' && /^(1|true)$/.test(attributes.date1904 ?? '')) epoch = EPOCHS[1904];
      if (element !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const source = relations.find((relation) => relation.id === id && relation.type === 'worksheet')?.source;
      if (source)
        sheets.push({ name: attributes.name ?? '', isHidden: /hidden/i.test(attributes.state ?? ''), source });
    },
  });
  const part = (type: string): Source | undefined => relations.find((relation) => relation.type === type)?.source;
  return { sheets, strings: await readStrings(part('sharedStrings')), styles: await readStyles(part('styles'), epoch) };
}
