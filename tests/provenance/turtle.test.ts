import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { Store } from 'oxigraph';
import { describe, expect, it } from 'vitest';
import { authorshipOf } from '../../src/provenance/authorship.js';
import { parseProvenance } from '../../src/provenance/read.js';
import { provenanceToTurtle } from '../../src/provenance/write.js';
import { callRecord, homes, HOSTILE, runRecord } from '../support/review.js';

const manual = readFileSync(new URL('../../docs/provenance.md', import.meta.url), 'utf8');
const [WHICH_CALL, WHY_REJECTED] = [...manual.matchAll(/```sparql\n(.*?)```/gs)].map((match) => match[1]);
const PREFIXES = 'PREFIX dd: <urn:decision-dag:vocabulary:> PREFIX prov: <http://www.w3.org/ns/prov#>';

const { dag, fieldSet } = homes();
const turtleOf = (record = runRecord(dag), itsDag = dag) => provenanceToTurtle({ record, fieldSet, dag: itsDag });

function load(turtle) {
  const store = new Store();
  store.load(turtle, { format: 'text/turtle' });
  return store;
}

const select = (turtle, query) =>
  load(turtle)
    .query(query)
    .map((row) => Object.fromEntries([...row].map(([name, term]) => [name, term.value])));

/** A run in which one text stands in every place that takes outside text. */
function turtleWith(text) {
  const node = { node_type: 'assignment', id: text, description: text, group: text, assignments: {} };
  const call = callRecord({ id: text, group: text, model: text, prompt: text, answer: text, documents: [text] });
  const finding = { code: text, severity: 'error', message: text, node_ids: [text], witness: { [text]: text } };
  const record = {
    ...runRecord(dag),
    run_id: text,
    calls: [call],
    rejections: [{ call_id: text, findings: [finding] }],
    origins: [{ kind: 'node', id: text, call_id: text }],
  };
  return turtleOf(record, { description: text, components: [], nodes: [node], entry_node_ids: [text] });
}

describe('a SPARQL engine', () => {
  it("answers the manual's question: which call produced this node, and from which prompt?", async () => {
    const rows = select(await turtleOf(), WHICH_CALL);
    expect(rows.map((row) => row.node).sort()).toEqual(dag.nodes.map((node) => node.id).sort());
    expect(rows.find((row) => row.node === 'age')).toEqual({
      node: 'age',
      reason: 'Older homes are leakier.',
      call: 'envelope-2',
      model: 'groq:test-model',
      attempt: '2',
      prompt: 'Prompt of envelope-2',
    });
  });

  it('finds each rejected draft with its finding and witness', async () => {
    expect(select(await turtleOf(), WHY_REJECTED)).toEqual([
      { group: 'envelope', attempt: '1', message: 'InfiltrationACH is not always set.', witness: '{"year":1900}' },
    ]);
  });

  it('follows a repair back to the draft that it revised', async () => {
    const query = `${PREFIXES} SELECT ?new ?old { [] prov:value ?new ; prov:wasRevisionOf/prov:value ?old }`;
    expect(select(await turtleOf(), query)).toEqual([{ new: 'Answer of envelope-2', old: 'Answer of envelope-1' }]);
  });

  it.each([
    ['used', 'Activity', 'Entity'],
    ['wasGeneratedBy', 'Entity', 'Activity'],
    ['wasAssociatedWith', 'Activity', 'Agent'],
    ['wasAttributedTo', 'Entity', 'Agent'],
    ['wasDerivedFrom', 'Entity', 'Entity'],
    ['wasInformedBy', 'Activity', 'Activity'],
    ['hadMember', 'Collection', 'Entity'],
  ])('finds prov:%s only from an %s to an %s', async (property, from, to) => {
    const turtle = await turtleOf();
    const links = select(turtle, `${PREFIXES} SELECT * { ?s prov:${property} ?o }`);
    const sound = select(turtle, `${PREFIXES} SELECT * { ?s prov:${property} ?o ; a prov:${from} . ?o a prov:${to} }`);
    expect(links.length).toBeGreaterThan(0);
    expect(sound).toHaveLength(links.length);
  });

  it('gets markup, quotes, Turtle and control characters back as the same text', async () => {
    const text = `${HOSTILE}"""; a <urn:x> .\r\n\u001b[2J\u0085 😀`;
    const turtle = await turtleWith(text);
    expect(select(turtle, WHICH_CALL)).toEqual([
      { node: text, reason: text, call: text, model: text, attempt: '1', prompt: text },
    ]);
    expect(turtle).not.toMatch(/[^\P{Cc}\n]/u);
  });
});

describe('reading provenance back', () => {
  it('keeps any text through a UTF-8 file, lone surrogates included', async () => {
    const unit = fc.oneof(fc.constantFrom(...'\0"\\.%:>\n\uffff', '\ud800', '\udc00'), fc.string({ unit: 'binary' }));
    const statements = load(await turtleWith('plain')).size;
    const property = fc.asyncProperty(fc.string({ unit, maxLength: 6 }), async (text) => {
      const turtle = Buffer.from(await turtleWith(text)).toString();
      const { calls, nodes } = parseProvenance(turtle, 'provenance.ttl');
      expect(calls).toMatchObject([{ id: text, group: text, model: text, documents: [text], rejected_for: [text] }]);
      expect(nodes.get(text)).toMatchObject({ reason: text, call_id: text });
      expect(load(turtle).size).toBe(statements);
    });
    await fc.assert(property, { seed: 7, numRuns: 120 });
  });

  it('lists calls in order after another tool has saved the file, and leaves unknown tokens unknown', async () => {
    const saved = load(await turtleOf()).dump({ format: 'application/n-quads' });
    const { calls } = parseProvenance(saved, 'provenance.ttl');
    expect(calls.map(({ id, usage }) => [id, usage?.input])).toEqual([
      ['envelope-1', 1200],
      ['systems-1', 1200],
      ['rest-1', undefined],
      ['envelope-2', 1200],
    ]);
  });

  it('tells drafted, kept, edited and added parts apart', async () => {
    const record = runRecord(dag);
    delete record.origins.find((origin) => origin.id === 'fuel').call_id;
    const provenance = parseProvenance(await turtleOf(record), 'provenance.ttl');
    const status = (id, change) =>
      authorshipOf({ ...[...dag.nodes, ...dag.components].find((part) => part.id === id), ...change }, provenance)
        .status;

    expect(status('age')).toBe('drafted');
    expect(status('fuel')).toBe('kept');
    expect(status('age', { default_target_id: 'old' })).toBe('edited');
    expect(status('age', { description: 'Mine.' })).toBe('edited');
    expect(status('leaky', { assignments: { InfiltrationACH: 2 } })).toBe('edited');
    expect(status('age', { id: 'mine' })).toBe('added');
    // As the Python original saves it.
    expect(status('oil', { next_node_ids: [], group: undefined })).toBe('drafted');
  });

  it('describes a run that paused before it had a DAG', async () => {
    const { calls, nodes } = parseProvenance(await turtleOf(runRecord(dag), null), 'provenance.ttl');
    expect([calls.length, nodes.size]).toEqual([4, 0]);
  });

  it('refuses a newer format and a damaged file by name', async () => {
    const newer = (await turtleOf()).replace('dd:formatVersion 1', 'dd:formatVersion 2');
    expect(() => parseProvenance(newer, 'p.ttl')).toThrow(/p.ttl has format version 2.*Upgrade/);
    expect(() => parseProvenance('<<<', 'p.ttl')).toThrow(/p.ttl is damaged/);
    expect(() => parseProvenance('', 'p.ttl')).toThrow(/describes no run/);
  });
});
