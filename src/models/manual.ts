import { randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rename } from 'node:fs/promises';
import { join } from 'node:path';
import { decodeText } from '../support/decode.js';
import { codeOf } from '../support/errors.js';
import { fileError, writeWhole } from '../support/files.js';
import { schemaInstruction } from './dialect.js';
import { ModelStopError, type CallContext, type Model, type ModelReply, type ModelRequest } from './model.js';

/** Notepad adds .txt to the name that it is given. */
const ANSWER_ENDING = /^answer\.(json|txt|md)(\.txt)?$/i;
const QUESTION_MARK = /<!-- decision-dag question ([\w-]+) -->/;

function promptText({ key, system, user, schema }: ModelRequest): string {
  return `<!-- decision-dag question ${safeKey(key)} -->\n\n${system}\n\n${user}\n\n${schemaInstruction(schema)}\n`;
}

const safeKey = (key: string): string => key.replace(/[^\w-]/g, '_');

async function readAnyText(path: string): Promise<string> {
  const bytes = await readFile(path).catch((error) => {
    throw fileError(error, 'read', path);
  });
  return decodeText(bytes, { source: path });
}

async function filesIn(folder: string): Promise<string[]> {
  return readdir(folder).catch((error) => {
    if (codeOf(error) === 'ENOENT') return [];
    throw fileError(error, 'read', folder);
  });
}

async function answerFiles(folder: string, stem: string): Promise<string[]> {
  const names = await filesIn(folder);
  return names.filter((name) => name.startsWith(`${stem}.`) && ANSWER_ENDING.test(name.slice(stem.length + 1))).sort();
}

async function readAnswer(folder: string, stem: string): Promise<string | undefined> {
  const paths = (await answerFiles(folder, stem)).map((name) => join(folder, name));
  const texts = new Set((await Promise.all(paths.map(readAnyText))).map((text) => text.trim()).filter(Boolean));
  if (texts.size > 1) {
    throw new ModelStopError(
      'awaiting_answer',
      `${paths.join(' and ')} hold different answers. Keep one, then resume.`,
    );
  }
  const [text] = texts;
  if (text !== undefined && /^(\{\\rtf|%PDF-)|\0/.test(text)) {
    throw new ModelStopError('awaiting_answer', `${paths[0]} is not plain text. Save it as plain text, then resume.`);
  }
  return text;
}

/** A person carries each prompt to a chat, and the answer back. An answer belongs to the prompt file beside it. */
export class ManualModel implements Model {
  readonly id = 'manual';

  constructor(private readonly folder: string) {}

  async complete(request: ModelRequest, { signal }: CallContext): Promise<ModelReply> {
    signal.throwIfAborted();
    const { label } = request;
    const key = safeKey(request.key);
    const promptName = `${label}.prompt.md`;
    const promptPath = join(this.folder, promptName);
    const hasPrompt = (await filesIn(this.folder)).includes(promptName);
    const askedKey = hasPrompt ? QUESTION_MARK.exec(await readAnyText(promptPath))?.[1] : undefined;
    let notice = '';
    if (askedKey !== key) {
      // The answers move first: were we killed after writing the prompt, they would pass for its own.
      const stale = await answerFiles(this.folder, label);
      await this.setAside([...stale, ...(hasPrompt ? [promptName] : [])], askedKey ?? 'unknown');
      await writeWhole(promptPath, promptText(request));
      if (hasPrompt || stale.length > 0) notice = ` The question is new; the earlier files are in ${this.earlier()}.`;
    }
    const text = (await readAnswer(this.folder, label)) ?? (await readAnswer(join(this.earlier(), key), label));
    if (text !== undefined) return { text, truncated: false, usage: null, mode: 'prompt' };
    const answerPath = join(this.folder, `${label}.answer.json`);
    throw new ModelStopError(
      'awaiting_answer',
      `Paste ${promptPath} into a chat, and save the answer as ${answerPath}.${notice}`,
    );
  }

  private earlier(): string {
    return join(this.folder, 'earlier');
  }

  /** Files are kept under their question's key, so an answer serves again if that question returns. */
  private async setAside(names: readonly string[], key: string): Promise<void> {
    const folder = join(this.earlier(), key);
    for (const name of names) {
      try {
        await mkdir(folder, { recursive: true });
        if ((await filesIn(folder)).includes(name)) {
          await rename(join(folder, name), join(folder, `${randomUUID()}.${name}`));
        }
        await rename(join(this.folder, name), join(folder, name));
      } catch (error) {
        throw fileError(error, 'write', folder);
      }
    }
  }
}
