import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { expect, it } from 'vitest';
import { startNode } from '../support/cli.js';
import { homes } from '../support/drafting-provider.js';
import { KEYS, providerFor } from '../support/generation.js';
import { describeShared, sharedPath } from '../support/shared.js';
import { userProject } from '../support/user-project.js';

/** The design's text, with values for the four names that it leaves to the reader. */
function designExample(model) {
  const [, code] = /## Library\s+```ts\n([^]*?)```/.exec(readFileSync(sharedPath('design.md'), 'utf8'));
  const given = `const dag = state.dag, fieldSet = state.fieldSet, row = { year_built: 1920 };
    const directValues = { Width: 9, Depth: 11, EPWURI: 'https://example.org/boston.zip' };`;
  const shown = `console.log(JSON.stringify({ outcome: state.outcome, ok: checkDag(dag, fieldSet).ok,
    parameters: Object.keys(executor.executeToFlatModel(row, directValues)).length }));`;
  return `${code.replace(/groq:[^']+/, model).replace('const executor', `${given}\nconst executor`)}\n${shown}`;
}

describeShared("the design's library example", () => {
  it.each([
    ['groq:openai/gpt-oss-120b', 'GROQ_BASE_URL', /^Groq\/JS/],
    ['openai:gpt-5', 'OPENAI_BASE_URL', /^OpenAI\/JS/],
  ])('runs through the SDK of %s, with strict schemas', async (model, variable, agent) => {
    const provider = await providerFor();
    const cwd = userProject();
    writeFileSync(join(cwd, 'fields.yaml'), stringify(homes()));
    writeFileSync(join(cwd, 'example.js'), designExample(model));
    const { stdout, stderr } = await startNode(['example.js'], { cwd, env: { ...KEYS.env, [variable]: provider.url } })
      .done;

    expect(stderr).toBe('');
    expect(JSON.parse(stdout)).toEqual({ outcome: 'valid', ok: true, parameters: 72 });
    expect(provider.requests.length).toBeGreaterThan(3);
    for (const { headers, body } of provider.requests) {
      expect(headers['user-agent']).toMatch(agent);
      expect(body.response_format.json_schema.strict).toBe(true);
    }
  });
});
