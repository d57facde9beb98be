import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dagDiagram } from '../../src/diagram/dag-diagram.js';
import { oneLine } from '../../src/diagram/diagram.js';
import { renderDiagram } from '../../src/diagram/render.js';
import { cli, scratch } from '../support/cli.js';
import { homes, HOSTILE } from '../support/review.js';
import { describeShared, sharedPath } from '../support/shared.js';

const { dag } = homes();
const labelsOf = (diagram) => diagram.arrows.flatMap((arrow) => arrow.label ?? []);
const NAMED = { amp: '&', lt: '<', gt: '>', quot: '"' };
const decode = (text) => text.replace(/&(#?)(\w+);/g, (_, n, code) => (n ? String.fromCodePoint(code) : NAMED[code]));
const svgTexts = (svg) => [...svg.matchAll(/<text[^>]*>(.*?)<\/text>/g)].map((match) => decode(match[1]));
const squeeze = (text) => text.replace(/[\s\u2060]/g, '');

const drawNode = (id, top, yes, otherwise) => ({
  node_type: 'condition',
  id,
  description: '',
  branches: [{ condition: { field: 'draw:x', operator: 'lt', value: top }, target_node_id: yes }],
  default_target_id: otherwise,
});

function diagramWith(text) {
  const box = (key) => ({ key, kind: 'values', title: text, details: [], note: text, frame: text });
  return { title: text, direction: 'LR', boxes: [box('a'), box('b')], arrows: [{ from: 'a', to: 'b', label: text }] };
}

const marks = fc.constantFrom(
  ...'"\'\\<>&#;|[]{}`$%*_-:\n\0 Nl',
  '\ud800',
  '&amp;',
  ']]>',
  '-->',
  '😀',
  'direction TB',
);
const anyText = fc.string({ unit: marks, minLength: 1, maxLength: 7 }).filter((text) => text.trim() !== '');

describe('the diagram of a DAG', () => {
  it('puts tests, chances and values with their units into words', () => {
    const diagram = dagDiagram(dag);
    expect(labelsOf(diagram)).toEqual([
      ...['< 1950', 'otherwise'],
      ...['is “oil”', 'is “gas”', 'otherwise'],
      ...['40% chance', '60% chance'],
    ]);
    expect(diagram.boxes.find((box) => box.title === 'Leaky shell')).toMatchObject({
      frame: 'envelope',
      details: ['Air leakage: 1.1 ACH', '(old)'],
    });
  });

  it('claims no chance for a draw that an earlier node has narrowed', () => {
    const nodes = [drawNode('first', 0.5, 'second', null), drawNode('second', 0.25, 'gone', null)];
    const diagram = dagDiagram({ ...dag, nodes, entry_node_ids: ['first'] });
    expect(labelsOf(diagram)).toEqual(['50% chance', '50% chance', '< 0.25', 'otherwise']);
  });

  it('draws a broken DAG, with its cycle and its link to nowhere', async () => {
    const broken = { ...dag, nodes: [drawNode('loop', 0.5, 'loop', 'gone')], entry_node_ids: ['loop'] };
    expect(svgTexts(await renderDiagram(dagDiagram(broken), 'svg'))).toContain('No such node: gone');
  });

  it('can be cut to one group or entry, and suggests a name for an unknown one', () => {
    const titles = (group) => dagDiagram(dag, { group }).boxes.map((box) => box.title);
    expect(titles('envelope')).toEqual(['Each building', 'Air leakage: 0.5 ACH', 'year', 'Leaky shell', 'Stop']);
    expect(titles('typical')).toEqual(titles('envelope'));
    expect(() => titles('envelop')).toThrow(/Did you mean "envelope"\? Its groups are: "envelope", "systems", "rest"/);
  });
});

describe('any label stays text', () => {
  const options = { seed: 3, numRuns: 60, examples: [[HOSTILE.slice(0, 45)], [HOSTILE.slice(45)]] };

  it('in DOT, and in the SVG that Graphviz makes of it', async () => {
    const property = fc.asyncProperty(anyText, async (text) => {
      const svg = await renderDiagram(diagramWith(text), 'svg');
      expect(squeeze(svgTexts(svg).join(''))).toBe(squeeze(oneLine(text)).repeat(4));
      expect(new Set(svg.match(/(?<=<)\w+/g))).toEqual(new Set(['svg', 'title', 'g', 'polygon', 'path', 'text']));
    });
    await fc.assert(property, options);
  });

  it('in Mermaid', async () => {
    const property = fc.asyncProperty(anyText, async (text) => {
      const mermaid = await renderDiagram(diagramWith(text), 'mermaid');
      const labels = [...mermaid.matchAll(/"([^"]*)"/g)].map((match) => match[1].replaceAll('<br>', ' '));
      const decoded = labels.map((label) => label.replace(/#(\d+);/g, (_, code) => String.fromCharCode(code)));
      expect(decoded.map(squeeze)).toEqual(Array(4).fill(squeeze(oneLine(text))));
      expect(labels.join().replace(/#\d+;/g, '.')).not.toMatch(/[<>&`*%{}[\]|\\\n]|direction\s/);
      expect(decoded.join()).not.toContain('$$');
    });
    await fc.assert(property, options);
  });
});

describe('the diagram command', () => {
  const folder = scratch();
  const dagPath = join(folder, 'dag.json');
  writeFileSync(dagPath, JSON.stringify(dag));

  it('prints Mermaid unless told otherwise', async () => {
    expect((await cli(['diagram', dagPath])).stdout).toMatch(/^flowchart LR\n/);
    expect((await cli(['diagram', dagPath, '--format', 'dot'])).stdout).toMatch(/^digraph \{\n/);
  });

  it("takes the format from the file's extension", async () => {
    await cli(['diagram', dagPath, '--out', join(folder, 'dag.SVG')]);
    expect(svgTexts(readFileSync(join(folder, 'dag.SVG'), 'utf8'))).toContain('Heating fuel: FuelOil');
  });

  it('draws the flow, with its loop of repair', async () => {
    const { stdout } = await cli(['diagram', '--flow']);
    const key = (step) => stdout.match(new RegExp(`(\\w+)\\["${step}["<]`))[1];
    expect(stdout).toMatch(new RegExp(`${key('validate')} -->\\S+ ${key('repair')}\n`));
    expect(stdout).toMatch(new RegExp(`${key('repair')} -->\\S+ ${key('draft-groups')}\n`));
  });

  it.each([
    [[], /either a DAG file/],
    [[dagPath, '--flow'], /either a DAG file/],
    [[dagPath, '--out', join(folder, 'x.png')], /x.png gives no diagram format/],
    [[dagPath, '--out', join(folder, 'x.svg'), '--format', 'dot'], /says svg/],
  ])('refuses a request that it cannot meet (%#)', async (args, message) => {
    expect(await cli(['diagram', ...args])).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});

describeShared("the Python original's DAG", () => {
  it('is drawn with a box for every node', async () => {
    const real = JSON.parse(readFileSync(sharedPath('conformance/ma-last.dag.json'), 'utf8'));
    const svg = await renderDiagram(dagDiagram(real), 'svg');
    expect(svg.match(/<g id="n\d+"/g)).toHaveLength(real.nodes.length);
  });
});

describe('an awkward DAG', () => {
  const values = (id) => ({ node_type: 'assignment', id, group: 'g', assignments: { WWR: 0.2, NFloors: 2 } });
  const dagOf = (nodes) => ({ description: '', components: [], nodes, entry_node_ids: [nodes[0].id] });

  it('has its sets of values named by their ids, where those are words', () => {
    const { boxes } = dagDiagram(dagOf([values('g.row_house'), values('g.n12')]));
    expect(boxes.map(({ title }) => title)).toEqual(expect.arrayContaining(['Row house', 'Set 2 values']));
  });

  it('gets advice when it is too deep for SVG, and the next diagram is drawn all the same', async () => {
    const links = Array.from({ length: 10_000 }, (_, n) => drawNode(`n${n}`, 0.5, `n${n + 1}`, `n${n + 1}`));
    const deep = dagDiagram(dagOf([...links, values('n10000')]));
    await expect(renderDiagram(deep, 'svg')).rejects.toThrow(/too many to lay out.*--format dot/);
    expect(await renderDiagram(dagDiagram(dag), 'svg')).toContain('<svg');
  });
});
