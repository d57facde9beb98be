import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { DAGBuilder, NodeStateBase } from '../../src/dagonizer/index.js';
import { dispatcherWith, node, problem, Recorder } from './toy-flow.js';

const stateWith = (fields) => Object.assign(new NodeStateBase(), fields);
const flow = (name = 'flow') => new DAGBuilder(name, '1');

async function finish(execution) {
  const steps = [];
  for await (const { nodeName, output } of execution) steps.push(`${nodeName} ${output}`);
  return { ...(await execution), steps };
}

describe('A fan-out', () => {
  const byPrefix = (state) => ({ output: state.getMetadata('currentItem').split(':')[0] });

  function fanOut(fields, { work = byPrefix, fanIn = { strategy: 'partition', partitions: {} }, ...more } = {}) {
    const { gather, concurrency, signal, accessor } = more;
    const worker = node('worker', work);
    const builder = flow().fanOut('each', worker, 'items', fanIn, {}, { concurrency });
    const dispatcher = dispatcherWith([worker, node('gather', gather)], [builder], new Recorder({ accessor }));
    return finish(dispatcher.execute('flow', stateWith(fields), { signal }));
  }

  it.each([
    [['success', 'success'], 'all-success'],
    [['success', 'fine'], 'partial'],
    [['fine', 'good'], 'all-error'],
    ['not a list', 'empty'],
    [undefined, 'empty'],
  ])('over %j gives %s, and completes the flow for want of a route', async (items, output) => {
    const { steps, state } = await fanOut({ items });
    expect([steps, state.lifecycle.kind]).toEqual([[`each ${output}`], 'completed']);
  });

  it('appends every bucket in order of first use, to a new array', async () => {
    const all = ['old'];
    const items = ['error:1', 'success:2', 'error:3', '__proto__:4'];
    const { state } = await fanOut({ items, all }, { fanIn: { strategy: 'append', target: 'all' } });
    expect([state.all, all]).toEqual([['old', 'error:1', 'error:3', 'success:2', '__proto__:4'], ['old']]);
  });

  it('partitions only the outputs that are named', async () => {
    const fanIn = { strategy: 'partition', partitions: { success: 'sorted.good', unused: 'sorted.none' } };
    const { state } = await fanOut({ items: ['error:1', 'success:2'] }, { fanIn });
    expect(state.sorted).toEqual({ good: ['success:2'], none: [] });
  });

  it('ignores what a custom fan-in returns, but fails when it throws', async () => {
    const fanIn = { strategy: 'custom', customNode: 'gather' };
    const returning = () => ({ output: 'error', errors: [problem('ignored')] });
    const { steps, state } = await fanOut({ items: ['success'] }, { fanIn, gather: returning });
    expect([steps, state.errors]).toEqual([['each all-success'], []]);

    const failed = await fanOut({ items: ['success'] }, { fanIn, gather: () => Promise.reject(new Error()) });
    expect([failed.cursor, failed.state.lifecycle.kind]).toEqual(['each', 'failed']);
  });

  it('drops all that an item writes to its pending clone', async () => {
    const work = (clone) => {
      clone.setMetadata('lost', true);
      clone.collectError(problem('lost'));
      clone.collectWarning(problem('lost'));
      return { output: 'success', errors: [problem(clone.lifecycle.kind)] };
    };
    const { state } = await fanOut({ items: [1] }, { work });
    expect(state.snapshot()).toEqual({ metadata: {}, errors: [problem('pending')], warnings: [] });
  });

  it('starts later batches even after an abort', async () => {
    const controller = new AbortController();
    const work = vi.fn(() => controller.abort());
    await fanOut({ items: [1, 2, 3] }, { work, concurrency: 1, signal: controller.signal });
    expect(work).toHaveBeenCalledTimes(3);
  });

  it('lets the mates of an item that threw add errors after the result', async () => {
    let release;
    const late = new Promise((resolve) => (release = resolve));
    const work = (clone) => (clone.getMetadata('itemIndex') === 0 ? late : Promise.reject(new Error()));
    const { state } = await fanOut({ items: [1, 2] }, { work });
    expect([state.lifecycle.kind, state.errors]).toEqual(['failed', []]);

    release({ output: 'error', errors: [problem('late')] });
    await vi.waitFor(() => expect(state.errors).toEqual([problem('late')]));
  });

  it("reads and writes through the caller's accessor", async () => {
    const accessor = { get: (state, path) => state.bag.get(path), set: (state, ...entry) => state.bag.set(...entry) };
    const bag = new Map([['items', ['success']]]);
    await fanOut({ bag }, { accessor, fanIn: { strategy: 'append', target: 'done' } });
    expect(bag.get('done')).toEqual(['success']);
  });
});

describe('A parallel placement', () => {
  const failing = (name, ms) => async () => sleep(ms, { output: 'error', errors: [problem(name)] });

  function parallel(combine, members) {
    const names = members.map(({ name }) => name);
    const builder = flow().parallel('group', names, combine, {});
    for (const member of members) builder.node(member.name, member, { success: 'group' });
    return finish(dispatcherWith(members, [builder]).execute('flow', new NodeStateBase()));
  }

  it.each([
    ['all-success', 'error', {}],
    ['any-success', 'success', {}],
    ['collect', 'success', { parallelOutputs: { a: 'success', b: 'error' } }],
  ])('combines mixed outputs by %s into %s', async (combine, output, metadata) => {
    const { steps, state } = await parallel(combine, [node('a'), node('b', failing('b', 0))]);
    expect([steps, state.metadata]).toEqual([['a success', 'b error', `group ${output}`], metadata]);
  });

  it("collects errors in listed order, and ignores its members' timeouts", async () => {
    const members = [node('slow', failing('slow', 20), { timeoutMs: 1 }), node('quick', failing('quick', 0))];
    const { steps, state } = await parallel('any-success', members);
    expect([steps.at(-1), state.errors]).toEqual(['group error', [problem('slow'), problem('quick')]]);
  });

  it('fails at run time on a member of another type', async () => {
    const dispatcher = dispatcherWith([], [flow().parallel('group', ['group'], 'collect', {})]);
    const { state } = await dispatcher.execute('flow', new NodeStateBase());
    expect(state.lifecycle.error.message).toMatch(/not a SingleNode/);
  });
});

describe('A nested flow', () => {
  function nested(work, stateMapping) {
    const inner = node('inner', work);
    const child = flow('child').node('inner', inner, { success: null });
    const middle = flow('middle').deepDAG('deep', 'child', {}, { stateMapping });
    return dispatcherWith([inner], [child, middle, flow().deepDAG('outer', 'middle', {})]);
  }

  it('takes input by reference, and gives back only mapped values, errors and warnings', async () => {
    const work = (child) => {
      child.list.push(child.lifecycle.kind);
      child.setMetadata('lost', true);
      child.collectWarning(problem('kept'));
    };
    const dispatcher = nested(work, { input: { list: 'mine' }, output: { erased: 'absent' } });
    const { state } = await dispatcher.execute('middle', stateWith({ mine: [], erased: 1 }));
    expect([state.mine, state.erased]).toEqual([['pending'], undefined]);
    expect(state.snapshot()).toEqual({ metadata: {}, errors: [], warnings: [problem('kept')] });
  });

  it('names its results by their path, and carries the top state in each', async () => {
    const top = new NodeStateBase();
    const names = [];
    for await (const { nodeName, state } of nested().execute('flow', top)) if (state === top) names.push(nodeName);
    expect(names).toEqual(['outer.deep.inner', 'outer.deep', 'outer']);
  });

  it('rejects the whole run when a hook throws inside it', async () => {
    const dispatcher = nested();
    const error = new Error('hook');
    dispatcher.onNodeEnd = () => {
      throw error;
    };
    await expect(dispatcher.execute('flow', new NodeStateBase())).rejects.toBe(error);
    expect(dispatcher.timeline.join()).not.toMatch(/onError/);
  });
});
