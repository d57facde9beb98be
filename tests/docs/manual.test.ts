import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { transformSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { createProgram } from '../../src/cli/program.js';
import { cli, ROOT, startNode } from '../support/cli.js';
import { userProject } from '../support/user-project.js';

const markdownIn = (folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name));
const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const blocks = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(([, code]) => code);
const commandsIn = (page) =>
  blocks(page, 'sh').flatMap((block) =>
    [...block.matchAll(/\bdecision-dag ([^#\n]+)/g)].map(([, line]) => line.trim().split(/\s+/)),
  );
const anchorsIn = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w\s-]/g, '')
      .replace(/\s/g, '-'),
  );

const PAGES = ['.', 'docs', 'bench', 'examples'].flatMap(markdownIn);

describe('the manual', () => {
  const samples = PAGES.flatMap((page) => blocks(page, '[tj]s').map((code) => [page, code]));
  it.each(samples)('has a sample in %s that runs, and prints what it says', async (_page, code) => {
    const cwd = userProject();
    writeFileSync(join(cwd, 'sample.js'), transformSync(code, { loader: 'ts' }).code);
    const { status, stdout, stderr } = await startNode(['sample.js'], { cwd }).done;

    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    for (const [, promised] of code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)) expect(stdout).toContain(promised);
  });

  const onExamples = (page) => commandsIn(page).filter(([, input = '']) => input.startsWith('examples/'));
  it.each(PAGES.filter((page) => onExamples(page).length > 0))(
    'has commands on the examples in %s that run',
    async (page) => {
      const cwd = userProject();
      for (const args of onExamples(page)) expect(await cli(args, { cwd })).toMatchObject({ status: 0 });
    },
  );

  it('shows only commands and options that exist', () => {
    const known = createProgram().commands.flatMap((command) => [
      command.name(),
      ...command.options.map(({ long }) => `${command.name()} ${long}`),
    ]);
    const shown = PAGES.flatMap(commandsIn).flatMap(([name, ...args]) => [
      name,
      ...args.filter((arg) => arg.startsWith('--')).map((flag) => `${name} ${flag}`),
    ]);

    expect(shown.length).toBeGreaterThan(20);
    expect(shown.filter((usage) => !known.includes(usage))).toEqual([]);
  });

  it('has no broken link', () => {
    const broken = PAGES.flatMap((page) =>
      [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, path, anchor]) => {
        const target = path === '' ? page : join(dirname(page), path);
        return existsSync(join(ROOT, target)) && (anchor === '' || anchorsIn(target).includes(anchor))
          ? []
          : [`${page}: ${link}`];
      }),
    );
    expect(broken).toEqual([]);
  });
});
