import { isRecord } from '../schema/json-schema.js';
import { Unquoted } from './typed.js';

const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const GROUPED = /^[-+]?\d{1,3}(?:(?:[_ \u00A0\u202F]\d{3})+(?:\.\d+)?|(?:,\d{3}){2,}(?:\.\d+)?|,\d{3}\.\d+)$/;
/** 1,234 is left out: it reads both ways. */
const DECIMAL_COMMA = /^[-+]?(?:0,\d+|\d+,(?:\d{1,2}|\d{4,}))$/;

export function isMapping(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && !(value instanceof Unquoted);
}

export function isNull(value: unknown): boolean {
  return value === null || value === undefined || (value instanceof Unquoted && /^(?:null|~)$/i.test(value.text));
}

/** A scalar as it was typed; undefined for anything else. */
export function textOf(value: unknown): string | undefined {
  if (value instanceof Unquoted) return value.text;
  return ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : undefined;
}

/** The number meant by a scalar that stands where a number belongs. */
export function numberOf(value: unknown): number | undefined {
  let text = textOf(value)?.trim().replace('−', '-') ?? '';
  if (GROUPED.test(text)) text = text.replace(/[^-\d.]/g, '');
  else if (DECIMAL_COMMA.test(text)) text = text.replace(',', '.');
  return NUMBER.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

/** For a place that takes names and numbers alike: only what a program would write for a number is one. */
export function nameOrNumber(value: Unquoted): string | number {
  const number = Number(value.text);
  const isNumber = value.isJsonNumber || [String(number), `${number}.0`].includes(value.text);
  return isNumber && Number.isFinite(number) ? number : value.text;
}

/** Plain data for a place of which the schema says nothing. */
export function untyped(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(untyped);
  if (isMapping(value)) return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, untyped(item)]));
  if (!(value instanceof Unquoted)) return value;
  return isNull(value) ? null : nameOrNumber(value);
}
