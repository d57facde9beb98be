import { describe, expect, it } from 'vitest';
import { DAGBuilder, DAGError, Dagonizer, ValidationError } from '../../src/dagonizer/index.js';
import { dispatcherWith, node } from './toy-flow.js';

const work = node('work');
const flow = (name = 'flow') => new DAGBuilder(name, '1');
const simple = (name) => flow(name).node('a', work, { success: null });
const nesting = (name, inner) => flow(name).deepDAG('in', inner, { success: 'a' }).node('a', work, { success: null });
const contracted = (name, hardRequired, produces) => node(name, undefined, { contract: { hardRequired, produces } });

describe('A flow document', () => {
  it('survives both serializations', () => {
    const document = simple().build();
    expect(Dagonizer.load(Dagonizer.serialize(document))).toEqual(document);
    expect(Dagonizer.serializeCompact(document)).not.toMatch(/\s/);
    expect(Dagonizer.fromValue(document)).toBe(document);
  });

  it('is checked for shape alone when loaded', () => {
    expect(Dagonizer.fromValue(simple().entrypoint('nowhere').build()).entrypoint).toBe('nowhere');
    expect(() => Dagonizer.load('{')).toThrow(ValidationError);
    expect(() => Dagonizer.fromValue({ ...simple().build(), extra: 1 })).toThrow(/extra/);
  });

  it('needs an entrypoint to be built, and a version to be registered', () => {
    expect(() => flow().build()).toThrow(expect.objectContaining({ name: 'Error' }));
    expect(() => dispatcherWith([work], [new DAGBuilder('flow').node('a', work, {})])).toThrow(ValidationError);
  });
});

describe('Registration', () => {
  it('replaces a node or flow of the same name', () => {
    const newer = node('work');
    const dispatcher = dispatcherWith([work, newer], [simple(), flow().node('b', work, { success: null })]);
    expect(dispatcher.listNodes()).toEqual([newer]);
    expect(dispatcher.listDAGs().map((each) => each.entrypoint)).toEqual(['b']);
    expect([dispatcher.getNode('work'), dispatcher.getNode('x'), dispatcher.getDAG('x')]).toEqual([
      newer,
      undefined,
      undefined,
    ]);
  });

  it('refuses a node that finds itself invalid', () => {
    const invalid = node('work', undefined, { validate: () => ({ valid: false, errors: ['no key'] }) });
    expect(() => new Dagonizer().registerNode(invalid)).toThrow(/no key/);
  });

  it('names every broken reference in one error, and keeps nothing', () => {
    const dispatcher = dispatcherWith([work], []);
    const broken = flow()
      .entrypoint('nowhere')
      .node('twin', work, { success: 'lost' })
      .node('twin', work, {})
      .node('b', node('wrok'), {})
      .parallel('c', ['stranger'], 'collect', {})
      .deepDAG('d', 'absent', {})
      .fanOut('e', work, 'items', { strategy: 'append' }, {})
      .fanOut('f', work, 'items', { strategy: 'partition' }, {})
      .fanOut('g', work, 'items', { strategy: 'custom' }, {})
      .fanOut('h', node('idle'), 'items', { strategy: 'custom', customNode: 'gather' }, {});
    const faults = [
      'named "twin"',
      '"nowhere"',
      '"lost"',
      '"success" has no route',
      'Did you mean "work"',
      '"stranger"',
      '"absent"',
      'needs a target',
      'needs partitions',
      'needs a customNode',
      '"idle"',
      '"gather"',
    ];
    expect(() => dispatcher.registerDAG(broken.build())).toThrow(new RegExp(faults.join('.*'), 's'));
    expect(dispatcher.listDAGs()).toEqual([]);
  });

  it('refuses a nested flow that ends its parent', () => {
    const ending = flow().deepDAG('in', 'inner', { success: null });
    expect(() => dispatcherWith([work], [simple('inner'), ending])).toThrow(/cannot route to null/);
  });

  it('refuses flows that nest each other, but not one nested twice', () => {
    const twice = nesting('c', 'a').deepDAG('again', 'b', {});
    const dispatcher = dispatcherWith([work], [simple('a'), nesting('b', 'a'), twice]);
    expect(() => dispatcher.registerDAG(nesting('a', 'b').build())).toThrow('a -> b -> a');
  });

  it('accepts loops, unreachable placements and spare routes', () => {
    const odd = flow().node('a', work, { success: 'a', spare: null }).parallel('unreached', ['a'], 'collect', {});
    expect(dispatcherWith([work], [odd]).getDAG('flow').nodes).toHaveLength(2);
  });

  it('destroys nodes in order and empties the registries, unless one rejects', async () => {
    const destroyed = [];
    const closing = (name) => node(name, undefined, { destroy: async () => void destroyed.push(name) });
    const stuck = node('stuck', undefined, { destroy: () => Promise.reject(new Error('stuck')) });
    const dispatcher = dispatcherWith([closing('a'), work, stuck, closing('b')], [simple()]);

    await expect(dispatcher.destroy()).rejects.toThrow('stuck');
    expect([destroyed, dispatcher.listNodes().length]).toEqual([['a'], 4]);

    dispatcher.registerNode(node('stuck'));
    await dispatcher.destroy();
    expect([destroyed, dispatcher.listNodes(), dispatcher.listDAGs()]).toEqual([['a', 'a', 'b'], [], []]);
  });
});

describe('Contracts', () => {
  const chain = (...nodes) => nodes.reduce((builder, each) => builder.node(each.name, each, { success: null }), flow());

  it('are met by any other node, wherever it stands', () => {
    const needy = contracted('needy', ['x'], ['x']);
    expect(() => chain(work, needy).build()).toThrow(DAGError);
    expect(chain(work, needy, contracted('later', [], ['x'])).build().nodes).toHaveLength(3);
  });

  it('exempt the node whose own name is the entrypoint', () => {
    const first = contracted('first', ['input'], []);
    expect(chain(first).build().entrypoint).toBe('first');
    expect(() => flow().node('renamed', first, { success: null }).build()).toThrow(/"input"/);
  });

  it('warn once of each product that nobody requires, at build and at registration', () => {
    const nodes = [contracted('a', [], ['used', 'spare']), contracted('b', ['used'], ['unread'])];
    const warnings = [];
    class Listener extends Dagonizer {
      onContractWarning(message) {
        warnings.push(message);
      }
    }
    chain(...nodes).build((message) => warnings.push(message));
    dispatcherWith(nodes, [chain(...nodes)], new Listener());
    expect(warnings.map((message) => /spare|unread/.exec(message)?.[0])).toEqual([
      'spare',
      'unread',
      'spare',
      'unread',
    ]);
  });

  it('count a fan-out node at build, but not at registration', () => {
    const [worker, merge] = [contracted('worker', [], ['drafts']), contracted('merge', ['drafts'], [])];
    const document = flow()
      .fanOut('draft', worker, 'jobs', { strategy: 'partition', partitions: {} }, {})
      .node('merge', merge, { success: null })
      .build();
    expect(() => dispatcherWith([worker, merge], []).registerDAG(document)).toThrow(/"drafts"/);
  });
});
