import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/support/errors.js';
import { LIMITS } from '../../src/table/limits.js';
import { scratch } from '../support/cli.js';
import { xlsx } from './file-writers.js';
import { readAll, readAs, zip } from './fixtures.js';

async function refusal(reading) {
  const error = await reading.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

function zipStating(unpackedSize) {
  const archive = zip({ 'a.csv': 'id,year\n'.repeat(99) });
  archive.writeUInt32LE(unpackedSize, archive.indexOf('PK\x01\x02') + 24);
  return archive;
}

describe('a file that is not an inventory is named for what it is', () => {
  it.each([
    ['an old Excel workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex')],
    ['an OpenDocument file', zip({ mimetype: 'x', 'content.xml': '<a/>' })],
    ['a File Geodatabase', zip({ 'a.gdb/a1.gdbtable': 'x', 'a.gdb/gdb': 'x' })],
    ['a PDF', '%PDF-1.7\n'],
    ['a web page', '\n<!DOCTYPE html><title>Sign in</title>'],
    ['XML', '<?xml version="1.0"?><kml/>'],
    ['a Git LFS pointer', 'version https://git-lfs.github.com/spec/v1\noid sha256:0\n'],
    ['an archive other than zip', Buffer.from('377abcaf271c', 'hex')],
    ['in none of these formats', Buffer.from(Array.from({ length: 999 }, (_, at) => (at * 37) % 251))],
    ['is empty', ''],
    ['holds no table', zip({ 'map.png': 'x', 'notes.pdf': 'x' })],
  ])('%s', async (what, content) => {
    expect(await refusal(readAs('stock.csv', content))).toMatch(new RegExp(`stock.csv.*${what}`));
  });

  it('a missing file, and a wrong or unknown --format', async () => {
    expect(await refusal(readAll(join(scratch(), 'absent.csv')))).toMatch(/no such file/);
    expect(await refusal(readAs('a.csv', 'id,year\n', { format: 'parquet' }))).toMatch(/not in the parquet format/);
    expect(await refusal(readAs('a.csv', 'id,year\n', { format: 'parket' }))).toMatch(/Did you mean "parquet"/);
  });
});

describe('past a limit the refusal names it', () => {
  const long = () => 'x'.repeat(LIMITS.recordLength + 2 ** 18);
  const deep = (open, close) => open.repeat(5000) + '1' + close.repeat(5000);
  const gzipBomb = () => gzipSync(Buffer.alloc(LIMITS.freelyUnpacked + 2 ** 20, `${'1'.repeat(99_999)},2\n`));

  it.each([
    ['a long cell', () => `id,note\n1,${long()}\n`, /line 2.*limit of 16 MiB/],
    ['an endless first line', long, /line 1.*limit of 16 MiB/],
    ['a long JSON record', () => `[{"a": "${long()}"}]`, /limit of 16 MiB/],
    ['a long JSON line', () => `{}\n{"a": "${long()}"}`, /line 2.*limit of 16 MiB/],
    ['many columns', () => `${'a,'.repeat(20_000)}\n`, /limit of 16,384 columns/],
    [
      'many keys',
      () => Array.from({ length: 20_000 }, (_, at) => `{"k${at}": 1}\n`).join(''),
      /limit of 16,384 columns/,
    ],
    ['deep JSON', () => deep('[', ']'), /limit of 64 levels/],
    ['a deep JSON line', () => `{}\n${deep('{"a":', '}')}`, /line 2.*limit of 64 levels/],
    ['deep XML', () => xlsx({ Data: [[{ xml: deep('<a>', '</a>') }]] }), /limit of 64 levels/],
    ['a gzip bomb', gzipBomb, /500 times its size/],
    ['a zip bomb', () => zipStating(2 ** 31), /500 times its size/],
    ['a zip that understates its size', () => zipStating(10), /damaged/],
    ['archives in archives', () => gzipSync(gzipSync(gzipSync(gzipSync('a,b\n')))), /limit of 3 archives/],
  ])('%s', async (_what, make, message) => {
    expect(await refusal(readAs('stock', make()))).toMatch(message);
  });
});

it('says when an option has no effect', async () => {
  expect((await readAs('a.csv', 'id,year\n', { sheet: 'Data' })).notices).toEqual([
    '--sheet has no effect on this csv file.',
  ]);
});
