import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseAnswer } from '../../src/models/answer-text.js';
import { createModel } from '../../src/models/create-model.js';
import { scratch } from '../support/cli.js';
import { failureOf, REQUEST, SCHEMA } from './harness.js';

async function paused() {
  const folder = join(scratch(), 'manual');
  const ask = (request) =>
    createModel('manual', { manualFolder: folder }).complete(
      { ...REQUEST, ...request },
      { signal: new AbortController().signal },
    );
  const save = (ending, content) => writeFileSync(join(folder, `analysis.answer.${ending}`), content);
  const allText = () =>
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => readFileSync(join(entry.parentPath, entry.name), 'utf8'));
  return { folder, ask, save, allText, stop: await failureOf(ask()), promptPath: join(folder, 'analysis.prompt.md') };
}

describe('the manual model', () => {
  it('writes a whole prompt, and names both files', async () => {
    const { folder, stop, promptPath } = await paused();
    expect(stop.reason).toBe('awaiting_answer');
    expect(stop.message).toBe(
      `Paste ${promptPath} into a chat, and save the answer as ${join(folder, 'analysis.answer.json')}.`,
    );
    for (const part of [REQUEST.system, REQUEST.user, JSON.stringify(SCHEMA)]) {
      expect(readFileSync(promptPath, 'utf8')).toContain(part);
    }
  });

  it.each([
    ['json', '{"fuel":"gaz de pétrole"}'],
    ['md', 'Here it is:\r\n```json\r\n{"fuel":"gaz de pétrole"}\r\n```\r\nAnything else?'],
    ['txt', Buffer.from('\uFEFF{“fuel”: “gaz de pétrole”}', 'utf16le')],
    ['json.txt', Buffer.from('{"fuel":"gaz de pétrole",}', 'latin1')],
  ])('reads an answer saved as .%s', async (ending, content) => {
    const { ask, save } = await paused();
    save(ending, content);
    const reply = await ask();
    expect(parseAnswer(reply.text)).toEqual({ value: { fuel: 'gaz de pétrole' } });
    expect(reply.usage).toBeNull();
  });

  it.each([
    ['an empty file', { json: ' \n' }, /save the answer/],
    ['two different answers', { json: '{}', txt: '{"a":1}' }, /Keep one/],
    ['rich text', { txt: '{\\rtf1 gas}' }, /plain text/],
  ])('goes on waiting at %s', async (_title, files, message) => {
    const { ask, save } = await paused();
    for (const [ending, content] of Object.entries(files)) save(ending, content);
    expect(await failureOf(ask())).toMatchObject({
      reason: 'awaiting_answer',
      message: expect.stringMatching(message),
    });
  });

  it("never takes an earlier question's answer, and uses it again when that question returns", async () => {
    const { ask, save, promptPath } = await paused();
    const changed = { key: 'k2', user: 'Which wall?' };
    save('json', 'first');
    expect((await failureOf(ask(changed))).message).toMatch(/question is new/);
    expect((await failureOf(ask(changed))).reason).toBe('awaiting_answer');
    expect(readFileSync(promptPath, 'utf8')).toContain('Which wall?');
    save('json', 'second');
    expect([(await ask(changed)).text, (await ask()).text, (await ask(changed)).text]).toEqual([
      'second',
      'first',
      'second',
    ]);
  });

  it('keeps, but does not use, every answer whose prompt is gone', async () => {
    const { ask, save, promptPath, allText } = await paused();
    for (const answer of ['first', 'second']) {
      save('json', answer);
      rmSync(promptPath);
      expect((await failureOf(ask())).reason).toBe('awaiting_answer');
    }
    expect(allText()).toEqual(expect.arrayContaining(['first', 'second']));
  });
});
