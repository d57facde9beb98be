import { describe, expect, it } from 'vitest';
import {
  Checkpoint,
  DAGError,
  DAGLifecycleMachine,
  DottedPathAccessor,
  MemoryCheckpointStore,
  NodeStateBase,
  ValidationError,
} from '../../src/dagonizer/index.js';
import { problem } from './toy-flow.js';

class Counter extends NodeStateBase {
  counts = [];

  snapshotData() {
    return { counts: this.counts };
  }

  restoreData(snapshot) {
    this.counts = snapshot.counts;
  }
}

function usedCounter() {
  const state = new Counter();
  state.counts = [1];
  state.setMetadata('list', [1]);
  state.collectError(problem('error'));
  state.collectWarning(problem('warning'));
  state.markRunning();
  return state;
}

describe('A state', () => {
  it('clones to a pending base state with a deep copy of the metadata alone', () => {
    const state = usedCounter();
    const copy = state.clone();
    state.getMetadata('list').push(2);

    expect(copy.constructor).toBe(NodeStateBase);
    expect(copy.lifecycle.kind).toBe('pending');
    expect(copy.snapshot()).toEqual({ metadata: { list: [1] }, errors: [], warnings: [] });
  });

  it('cannot be cloned with a function in its metadata', () => {
    const state = new NodeStateBase();
    state.setMetadata('callback', () => {});
    expect(() => state.clone()).toThrow(/clone/);
  });

  it('copies metadata into a snapshot, but not its own fields', () => {
    const state = usedCounter();
    expect(state.snapshot().counts).toBe(state.counts);
    expect(state.snapshot().metadata.list).not.toBe(state.metadata.list);
  });

  it('is restored as its own class, pending', () => {
    const snapshot = usedCounter().snapshot();
    const restored = Counter.restore(snapshot);
    expect(restored).toBeInstanceOf(Counter);
    expect(restored.lifecycle.kind).toBe('pending');
    expect(restored.snapshot()).toEqual(snapshot);
  });

  it('skips base values of the wrong type when restored', () => {
    const restored = NodeStateBase.restore({ metadata: [1], errors: 'x', warnings: null });
    expect(restored.snapshot()).toEqual({ metadata: {}, errors: [], warnings: [] });
  });

  it('takes __proto__ and constructor as ordinary metadata keys', () => {
    const state = new NodeStateBase();
    state.setMetadata('__proto__', { a: 1 });
    const restored = NodeStateBase.restore(JSON.parse(JSON.stringify(state.snapshot())));
    expect(['__proto__', 'a', 'constructor'].map((key) => restored.getMetadata(key))).toEqual([
      { a: 1 },
      undefined,
      undefined,
    ]);
  });
});

describe('The lifecycle', () => {
  const { initial, transition, isTerminal } = DAGLifecycleMachine;
  const error = new Error('boom');
  const running = transition(initial(), { type: 'start', at: 1 });
  const endings = ['succeed', 'fail', 'cancel', 'timeout'].map((type) => transition(running, { type, at: 2, error }));

  it('has five moves, each setting its own fields', () => {
    const ended = { startedAt: 1, finishedAt: 2, error: null, reason: null };
    expect(running).toEqual({ ...ended, kind: 'running', finishedAt: null });
    expect(endings).toEqual([
      { ...ended, kind: 'completed' },
      { ...ended, kind: 'failed', error },
      { ...ended, kind: 'cancelled', reason: 'cancelled' },
      { ...ended, kind: 'timed_out' },
    ]);
    expect([initial(), running, ...endings].map(isTerminal)).toEqual([false, false, true, true, true, true]);
  });

  it('hands back the same object for every other move', () => {
    const moves = [initial(), running, ...endings].flatMap((state) =>
      ['start', 'succeed', 'fail', 'cancel', 'timeout'].filter((type) => transition(state, { type }) !== state),
    );
    expect(moves).toHaveLength(5);
  });

  it('makes a state throw on an illegal move, and counts whole milliseconds', () => {
    expect(() => new NodeStateBase().markCompleted()).toThrow(DAGError);
    expect(() => usedCounter().markRunning()).toThrow(DAGError);
    expect(usedCounter().lifecycle.startedAt).toSatisfy(Number.isInteger);
  });
});

describe('A dotted path', () => {
  const accessor = new DottedPathAccessor();

  it('reads through getters, and gives undefined for what is missing', () => {
    expect(accessor.get(usedCounter(), 'metadata.list.0')).toBe(1);
    expect(accessor.get({ a: null }, 'a.b.c')).toBeUndefined();
  });

  it('creates missing parents, but throws on a null one', () => {
    const state = { empty: null };
    accessor.set(state, 'a.b.c', 1);
    expect(state.a).toEqual({ b: { c: 1 } });
    expect(() => accessor.set(state, 'empty.b', 1)).toThrow(TypeError);
    expect(() => accessor.set(state, 'empty.b.c', 1)).toThrow(TypeError);
  });

  it.each(['__proto__.marked', 'constructor.prototype.marked'])('writes %s to the state alone', (path) => {
    const state = {};
    accessor.set(state, path, true);
    expect(accessor.get(state, path)).toBe(true);
    expect({}.marked).toBeUndefined();
  });
});

describe('A checkpoint', () => {
  const stopped = { cursor: 'b', state: usedCounter(), executedNodes: ['a'], skippedNodes: ['s'] };
  const restore = (snapshot) => Counter.restore(snapshot);

  it('goes through a store and back', async () => {
    const store = new MemoryCheckpointStore();
    await Checkpoint.persist(store, 'key', Checkpoint.from('flow', stopped));
    expect(store.size).toBe(1);
    expect(await Checkpoint.recall(store, 'key', restore)).toEqual({ ...stopped, dagName: 'flow' });

    await store.delete('key');
    await store.delete('key');
    expect(await Checkpoint.recall(store, 'key', restore)).toBeNull();
  });

  it('needs a cursor', () => {
    expect(() => Checkpoint.from('flow', { ...stopped, cursor: null })).toThrow(DAGError);
    expect(() => Checkpoint.restore({ ...Checkpoint.from('flow', stopped), cursor: null }, restore)).toThrow(
      ValidationError,
    );
  });

  it('is refused as unparsed text, and as broken JSON in a store', async () => {
    const text = Checkpoint.toJson(Checkpoint.from('flow', stopped));
    const store = new MemoryCheckpointStore();
    await store.save('key', text.slice(0, 40));
    expect(() => Checkpoint.restore(text, restore)).toThrow(ValidationError);
    await expect(Checkpoint.recall(store, 'key', restore)).rejects.toThrow(ValidationError);
  });
});
