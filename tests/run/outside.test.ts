import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { cli } from '../support/cli.js';
import { asksFor, homes, soundAnswer } from '../support/drafting-provider.js';
import { KEYS, providerFor } from '../support/generation.js';
import { completion } from '../support/provider.js';
import { workspace } from '../support/run-folder.js';

/** Few distinct values in each personal column, so that they would pass for categories. */
function rollWithPeople() {
  const { root, out } = workspace();
  const pick = (values, index) => values[index % values.length];
  const rows = Array.from({ length: 60 }, (_, index) => [
    `PARCEL${7000 + index}`,
    pick(['Quenneville Ada', 'Zabriskie Tom', 'Oyelaran Bea'], index),
    pick(['12 Larkspur Ln', '7 Thistledown Rd'], index),
    pick(['ada@quenneville.example', 'tom@zabriskie.example'], index),
    1900 + 2 * index,
    pick(['gas', 'oil'], index),
  ]);
  const header = 'id,OWNER_NAME,SITE_ADDR,col7,year_built,fuel';
  writeFileSync(join(root, 'roll.csv'), [header, ...rows].join('\n'));
  return { out, run: ['run', 'roll.csv', '--region', 'US-MA', '--out', 'out'], cwd: root };
}

it('sends a provider no row and no personal value, and gives a total though one call reports no tokens', async () => {
  const provider = await providerFor((request) =>
    asksFor(request, 'WWR') ? completion(soundAnswer(request), { usage: null }) : undefined,
  );
  const { run, cwd } = rollWithPeople();
  const { status, stdout } = await cli([...run, ...provider.flags], { ...KEYS, cwd });

  const sent = JSON.stringify(provider.requests.map(({ body }) => body));
  expect([status, sent.includes('year_built')]).toEqual([0, true]);
  expect(sent).not.toMatch(/PARCEL|Quenneville|Zabriskie|Oyelaran|Larkspur|Thistledown/i);
  expect(stdout).toMatch(/^total +\d+ +[\d,]+\+ +[\d,]+\+/m);
});

it('takes the manual model from run to results, through a bad pasted answer, from another folder', async () => {
  const { run, cwd, out } = rollWithPeople();
  const folder = join(out, 'manual');
  const labels = [];
  let ended = await cli([...run, '--model', 'manual'], { cwd });
  while (ended.status === 3 && labels.length < 20) {
    for (const [, label] of ended.stdout.matchAll(/([\w-]+)\.prompt\.md/g)) {
      const schema = JSON.parse(
        readFileSync(join(folder, `${label}.prompt.md`), 'utf8')
          .trim()
          .split('\n')
          .at(-1),
      );
      const answer = JSON.stringify(soundAnswer({ schemaName: label, schema }));
      const pasted = label === 'draft-geometry' ? answer.slice(0, 80) : `Here it is:\n\`\`\`json\n${answer}\n\`\`\``;
      writeFileSync(join(folder, `${label}.answer.json`), pasted);
      labels.push(label);
    }
    ended = await cli(['resume', out]);
  }

  expect(ended.status, ended.stderr).toBe(0);
  expect(labels.filter((label) => !label.startsWith('draft-'))).toEqual(['analysis', 'grouping', 'repair1-geometry']);
  expect(readdirSync(out)).toContain('buildings.csv');
});

it('tells its notices when a run pauses, and logs even an error as JSON', async () => {
  const owner = { name: 'owner', field_type: 'categorical', categories: ['Quenneville'] };
  const { fields, out } = workspace({ ...homes(), fields: [...homes().fields, owner] });
  const logOf = async (...flags) => {
    const { stderr } = await cli(['generate', fields, '--out', out, '--log-json', ...flags]);
    return stderr
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  };

  expect((await logOf('--model', 'manual')).at(-1)).toMatchObject({
    type: 'notice',
    message: expect.stringContaining('looks personal'),
  });
  expect(await logOf()).toMatchObject([{ type: 'error', message: expect.stringContaining('different run') }]);
});
