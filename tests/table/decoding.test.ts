import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { createDecoder, decodeText } from '../../src/support/decode.js';

const TEXT = 'rue,coût\nL’Île,5 €\n';
const source = 'stock.csv';

it.each([
  ['utf-8', false],
  ['utf-8', true],
  ['utf-16le', false],
  ['utf-16le', true],
  ['utf-16be', false],
  ['utf-16be', true],
  ['utf-32le', true],
  ['windows-1252', false],
])('reads %s (byte-order mark: %s) unprompted', (encoding, addBOM) => {
  expect(decodeText(iconv.encode(TEXT, encoding, { addBOM }), { source })).toBe(TEXT);
});

it('reads a file joined from UTF-8 and Windows-1252, and says what it guessed', () => {
  const guesses = [];
  const bytes = Buffer.concat([Buffer.from('Montréal\n'), iconv.encode('à Québec\n', 'windows-1252')]);
  expect(decodeText(bytes, { source, onGuess: (word) => guesses.push(word) })).toBe('Montréal\nà Québec\n');
  expect(guesses).toEqual(['à']);
});

it('keeps the UTF-8 of a line that has one stray byte', () => {
  expect(decodeText(Buffer.concat([Buffer.from('L’Île, caf'), Buffer.of(0xe9)]), { source })).toBe('L’Île, café');
});

it('obeys a named encoding, unless a byte-order mark contradicts it', () => {
  expect(decodeText(iconv.encode('Łódź', 'cp852'), { source, encoding: 'cp852' })).toBe('Łódź');
  expect(decodeText(Buffer.from('\ufeffŁódź'), { source, encoding: 'cp852' })).toBe('Łódź');
});

it('refuses an unknown encoding, and text that is not the UTF-8 it was said to be', () => {
  expect(() => decodeText(Buffer.from('a'), { source, encoding: 'klingon' })).toThrow(/"klingon" is unknown/);
  expect(() => decodeText(Buffer.from('in Québec', 'latin1'), { source, encoding: 'utf-8' })).toThrow(
    /stock.csv is not UTF-8 at "Québec"/,
  );
});

it('gives the same text wherever the stream is cut', () => {
  const property = fc.property(
    fc.string({ unit: 'grapheme' }),
    fc.nat(),
    fc.constantFrom('utf-8', 'utf-16le'),
    (text, at, encoding) => {
      const bytes = iconv.encode(`id${text}`, encoding, { addBOM: true });
      const cut = 4 + (at % (bytes.length - 3));
      const decoder = createDecoder(bytes.subarray(0, cut), { source });
      expect(decoder.write(bytes.subarray(0, cut)) + decoder.write(bytes.subarray(cut)) + decoder.end()).toBe(
        `id${text}`,
      );
    },
  );
  fc.assert(property, { seed: 1 });
});
