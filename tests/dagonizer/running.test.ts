import { afterEach, describe, expect, it, vi } from 'vitest';
import { DAGBuilder, DAGError, NodeStateBase, NodeTimeoutError } from '../../src/dagonizer/index.js';
import { dispatcherWith, node, problem, Recorder } from './toy-flow.js';

afterEach(() => void vi.useRealTimers());

/** The flow "flow", which runs the nodes one after another. */
function line(nodes, dispatcher) {
  const builder = new DAGBuilder('flow', '1');
  nodes.forEach((each, index) => builder.node(each.name, each, { success: nodes[index + 1]?.name ?? null }));
  return dispatcherWith(nodes, [builder], dispatcher);
}
const run = (nodes, options) => line(nodes).execute('flow', new NodeStateBase(), options);
const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

describe('An execution', () => {
  it('does nothing until it is awaited, and has no catch or finally', async () => {
    const state = new NodeStateBase();
    const execution = line([node('a')]).execute('flow', state);
    await wait(1);
    expect([state.lifecycle.kind, execution.catch, execution.finally]).toEqual(['pending', undefined, undefined]);
    expect((await execution).state).toBe(state);
  });

  it('pauses when a loop is left, and carries on from there', async () => {
    const execution = run([node('a'), node('b'), node('c')]);
    const seen = [];
    for (let loops = 0; loops < 2; loops += 1) {
      for await (const { nodeName, state } of execution) {
        seen.push(`${nodeName} ${state.lifecycle.kind}`);
        break;
      }
    }
    const result = await execution;
    for await (const { nodeName } of execution) seen.push(nodeName);

    expect(seen).toEqual(['a running', 'b running']);
    expect(result.executedNodes).toEqual(['a', 'b', 'c']);
    expect(await execution).toBe(result);
  });

  it('runs once for two awaits at the same time', async () => {
    const work = vi.fn();
    const execution = run([node('a', work), node('b')]);
    const [first, second] = await Promise.all([execution, execution]);
    expect(first).toBe(second);
    expect([first.executedNodes, work.mock.calls.length]).toEqual([['a', 'b'], 1]);
  });

  it('gives nodes the services and a signal, and carries on past their returned errors', async () => {
    const services = {};
    const work = vi.fn(() => ({ output: 'success', errors: [problem('minor')] }));
    const { state } = await line([node('a', work)], new Recorder({ services })).execute('flow', new NodeStateBase());
    expect(work.mock.calls[0][1].services).toBe(services);
    expect(work.mock.calls[0][1].signal.aborted).toBe(false);
    expect([state.lifecycle.kind, state.errors]).toEqual(['completed', [problem('minor')]]);
  });

  it('resolves for an unknown flow, with the state still pending', async () => {
    const dispatcher = new Recorder();
    const { cursor, state } = await dispatcher.execute('absent', new NodeStateBase());
    expect([cursor, state.lifecycle.kind]).toEqual([null, 'pending']);
    expect(dispatcher.timeline).toEqual(['hook onError <unknown> DAGError', 'hook onFlowEnd absent']);
  });

  it('fails at a cursor that names no placement', async () => {
    const { cursor, state } = await line([node('a')]).resume('flow', new NodeStateBase(), 'gone');
    expect([cursor, state.lifecycle.kind]).toEqual(['gone', 'failed']);
  });

  it('wraps a thrown value that is no Error', async () => {
    const { state } = await run([node('a', () => Promise.reject('plain'))]);
    expect([state.lifecycle.error.message, state.errors]).toEqual(['plain', []]);
  });

  it('finds no route for an output named after an inherited property', async () => {
    const { state } = await run([node('a', () => ({ output: 'constructor' }))]);
    expect(state.lifecycle.error.message).toMatch(/no routing/);
  });

  it('rejects, each time it is awaited, for a state that has run before', async () => {
    const again = line([node('a')]).execute('flow', (await run([node('a')])).state);
    await expect(again).rejects.toThrow(DAGError);
    await expect(again).rejects.toThrow(DAGError);
  });

  it('rejects at the end after a node marked the lifecycle, but keeps that mark after a throw', async () => {
    const marking = node('a', (state) => state.markCancelled('mine'));
    await expect(run([marking])).rejects.toThrow(DAGError);
    expect((await run([marking, node('b', () => Promise.reject(new Error()))])).state.lifecycle.reason).toBe('mine');
  });

  it.each(['onFlowStart', 'onNodeStart', 'onNodeEnd'])('rejects with no onFlowEnd when %s throws', async (hook) => {
    const dispatcher = line([node('a')]);
    dispatcher[hook] = () => {
      throw new Error('hook');
    };
    await expect(dispatcher.execute('flow', new NodeStateBase())).rejects.toThrow('hook');
    expect(dispatcher.timeline.join()).not.toMatch(/onFlowEnd|onError/);
  });

  it('marks a throw after onError, an abort before it, and both before onFlowEnd', async () => {
    const dispatcher = line([node('a', () => Promise.reject(new Error()))]);
    const kinds = [];
    dispatcher.onError = (_name, _error, state) => kinds.push(state.lifecycle.kind);
    dispatcher.onFlowStart = dispatcher.onFlowEnd = (_name, state) => kinds.push(state.lifecycle.kind);
    await dispatcher.execute('flow', new NodeStateBase());
    await dispatcher.execute('flow', new NodeStateBase(), { signal: AbortSignal.abort() });
    expect(kinds).toEqual(['running', 'running', 'failed', 'running', 'cancelled', 'cancelled']);
  });
});

describe('Cancellation', () => {
  it.each([
    [new Error('enough'), 'cancelled', 'enough'],
    ['text', 'cancelled', 'text'],
    [42, 'cancelled', 'aborted'],
    [new DOMException('late', 'TimeoutError'), 'timed_out', null],
  ])('for the reason %s ends as %s', async (cause, kind, reason) => {
    const { cursor, state } = await run([node('a')], { signal: AbortSignal.abort(cause), deadlineMs: 60_000 });
    expect({ cursor, ...state.lifecycle }).toMatchObject({ cursor: 'a', kind, reason });
  });

  it('comes too late in the last placement', async () => {
    const controller = new AbortController();
    const { state } = await run([node('a', () => controller.abort())], { signal: controller.signal });
    expect(state.lifecycle.kind).toBe('completed');
  });

  it.each([100, Infinity])(
    'counts a deadline of %d ms from the real start, and leaves no timer',
    async (deadlineMs) => {
      vi.useFakeTimers();
      const execution = run([node('a', () => wait(60)), node('b')], { deadlineMs });
      await vi.advanceTimersByTimeAsync(500);
      const [{ state }] = await Promise.all([execution, vi.advanceTimersByTimeAsync(60)]);
      expect([state.lifecycle.kind, vi.getTimerCount()]).toEqual(['completed', 0]);
    },
  );
});

describe('A node with a timeout', () => {
  it('fails the run with the error that its own signal carries', async () => {
    let own;
    const hanging = (_state, { signal }) => {
      own = signal;
      return new Promise((_resolve, reject) => signal.addEventListener('abort', () => reject(new Error('mine'))));
    };
    const { state } = await run([node('a', hanging, { timeoutMs: 5 })]);
    expect(own.reason).toBeInstanceOf(NodeTimeoutError);
    expect(state.lifecycle).toMatchObject({ kind: 'failed', error: own.reason });
  });

  it('has its signal aborted once it has finished', async () => {
    const signals = [];
    const keep = (_state, { signal }) => void signals.push(signal);
    await run([node('a', keep, { timeoutMs: 60_000 }), node('b', keep)]);
    expect(signals.map((signal) => signal.aborted)).toEqual([true, false]);
  });

  it('is told of an abort, and then waited for past its time', async () => {
    const controller = new AbortController();
    const slow = async (state, { signal }) => {
      controller.abort('stopped');
      state.setMetadata('heard', signal.reason);
      await wait(30);
    };
    const { cursor, state } = await run([node('a', slow, { timeoutMs: 5 }), node('b')], { signal: controller.signal });
    expect([cursor, state.metadata.heard, state.lifecycle.kind]).toEqual(['b', 'stopped', 'cancelled']);
  });
});
