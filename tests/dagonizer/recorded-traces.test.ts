import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Checkpoint, DAGBuilder, Dagonizer } from '../../src/dagonizer/index.js';
import { describeShared } from '../support/shared.js';
import { DEFAULT_WORK, problem, readExample, Recorder, toyNodes, ToyState } from './toy-flow.js';

const draft = DEFAULT_WORK['draft-group'];
const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const boom = () => {
  throw new Error('boom');
};
const forJob = (id, work, others = draft) => ({
  'draft-group': (state, context) => (state.getMetadata('job').id === id ? work : others)(state, context),
});
const badDraft = (state) => {
  state.getMetadata('job').draft = 'bad';
  return { output: 'success' };
};
const abortThen = (name, stop) => ({
  [name]: (state) => {
    stop();
    return DEFAULT_WORK[name](state);
  },
});

/** Each scenario's `behaviour`, as code. `stop` aborts the run. */
const BEHAVIOURS = {
  happy: () => ({}),
  'repair-once': () => ({ work: forJob('hvac', (state) => (state.repairs === 0 ? badDraft : draft)(state)) }),
  'repair-exhausted': () => ({ work: forJob('hvac', badDraft) }),
  'item-returns-error': () => ({
    work: forJob('hvac', (state) =>
      state.repairs === 0 ? { output: 'error', errors: [problem('no draft for hvac', 'draft-group')] } : draft(state),
    ),
  }),
  'all-items-error': () => ({ work: { 'draft-group': () => ({ output: 'error' }) } }),
  'item-throws': () => ({ work: forJob('hvac', () => wait(20).then(boom)) }),
  'abort-then-resume': (stop) => ({
    work: forJob('hvac', async (_state, { signal }) => {
      await wait(20).then(stop);
      throw signal.reason;
    }),
  }),
  'abort-swallowed': (stop) => {
    const swallow = (state, { signal }) => (signal.aborted ? { output: 'error' } : draft(state));
    const stopThenSwallow = async (state, context) => {
      await wait(20).then(stop);
      return swallow(state, context);
    };
    return { work: forJob('hvac', stopThenSwallow, swallow) };
  },
  'abort-between-placements': (stop) => ({ work: abortThen('group-fields', stop) }),
  deadline: () => ({
    deadlineMs: 200,
    work: {
      'merge-drafts': (_state, { signal }) => sleep(5000, null, { signal }).catch(() => signal.throwIfAborted()),
    },
  }),
  'node-timeout': () => ({ timeouts: { 'merge-drafts': 30 }, work: { 'merge-drafts': () => new Promise(() => {}) } }),
  'lock-step-and-ignored-timeout': () => ({
    timeouts: { 'draft-group': 10 },
    work: forJob('envelope', (state) => wait(60).then(() => draft(state))),
  }),
  'empty-fan-out': () => ({ start: { fields: [] } }),
  'unrouted-output': () => ({ work: { 'merge-drafts': () => ({ output: 'surprise' }) } }),
  'parallel-and-nested': () => ({}),
  'parallel-error': () => ({ start: { fields: ['nodot'] } }),
  'parallel-member-throws': () => ({ work: { 'check-names': boom } }),
  'nested-collects-error': () => ({
    work: { 'analyse-fields': () => ({ output: 'success', errors: [problem('unreadable field', 'analyse-fields')] }) },
  }),
  'nested-throws': () => ({ work: { 'group-fields': boom } }),
  'nested-abort': (stop) => ({ work: abortThen('analyse-fields', stop) }),
};

function toyDispatcher(behaviour) {
  const dispatcher = new Recorder();
  for (const node of toyNodes({ ...behaviour, timeline: dispatcher.timeline })) dispatcher.registerNode(node);
  for (const flow of ['generate-decision-dag', 'prepare-groups', 'all-placements']) {
    dispatcher.registerDAG(Dagonizer.load(readExample(`${flow}.jsonld`)));
  }
  return dispatcher;
}

async function observe({ timeline }, execution) {
  const iterate = async () => {
    for await (const { nodeName, output, skipped } of execution) {
      timeline.push(`yield ${nodeName} ${output}${skipped ? ' skipped' : ''}`);
    }
  };
  await Promise.all([iterate(), vi.runAllTimersAsync()]);
  const result = await execution;
  const { state, ...progress } = result;
  const { kind, error, reason } = state.lifecycle;
  const lines = (prefix) => timeline.filter((line) => line.startsWith(prefix)).map((line) => line.slice(prefix.length));
  const lifecycle = { kind, errorName: error?.name, errorMessage: error?.message, reason: reason ?? undefined };
  const trace = { hooks: lines('hook '), yielded: lines('yield '), timeline, lifecycle, snapshot: state.snapshot() };
  return { result, trace: { ...trace, ...progress } };
}

describeShared('The traces recorded on Dagonizer 0.9.2', () => {
  beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
  afterEach(() => void vi.useRealTimers());

  const traces = JSON.parse(readExample('traces.json'));

  function firstRun(id, flow) {
    const controller = new AbortController();
    const behaviour = BEHAVIOURS[id](() => controller.abort('stopped'));
    const dispatcher = toyDispatcher(behaviour);
    const state = ToyState.restore({ ...traces.initialState, ...behaviour.start });
    const options = { signal: controller.signal, deadlineMs: behaviour.deadlineMs };
    return observe(dispatcher, dispatcher.execute(flow, state, options));
  }

  it.each(traces.scenarios)('match in every line for $id', async ({ id, flow, runs }) => {
    const { result, trace } = await firstRun(id, flow);
    const seen = [trace];
    if (runs.length > 1) {
      const saved = JSON.parse(Checkpoint.toJson(Checkpoint.from(flow, result)));
      const { dagName, state, cursor } = Checkpoint.restore(saved, (snapshot) => ToyState.restore(snapshot));
      const dispatcher = toyDispatcher({});
      seen.push((await observe(dispatcher, dispatcher.resume(dagName, state, cursor))).trace);
    }
    expect(seen).toEqual(runs);
  });

  it('include a checkpoint that we write byte for byte', async () => {
    const { result } = await firstRun('abort-then-resume', 'generate-decision-dag');
    const written = Checkpoint.toJson(Checkpoint.from('generate-decision-dag', result));
    expect(written).toBe(readExample('checkpoint.json').trimEnd());
  });

  it('include a document with all four placements that our builder writes byte for byte', () => {
    const nodes = Object.fromEntries(toyNodes().map((node) => [node.name, node]));
    const flow = new DAGBuilder('all-placements', '1')
      .parallel('checks', ['count', 'names'], 'all-success', { success: 'prepare', error: 'give-up' })
      .node('count', nodes['check-count'], { success: null, error: null })
      .node('names', nodes['check-names'], { success: null, error: null })
      .deepDAG(
        'prepare',
        'prepare-groups',
        { success: 'draft', error: 'give-up' },
        { stateMapping: { input: { fields: 'fields' }, output: { jobs: 'jobs' } } },
      )
      .fanOut(
        'draft',
        nodes['draft-group'],
        'jobs',
        { strategy: 'custom', customNode: 'merge-drafts' },
        { 'all-success': 'validate', partial: 'validate', 'all-error': 'give-up', empty: 'give-up' },
        { itemKey: 'job' },
      )
      .node('validate', nodes['validate-dag'], { valid: null, invalid: 'give-up', exhausted: 'give-up' })
      .node('give-up', nodes['give-up'], { done: null })
      .build();
    expect(Dagonizer.serialize(flow)).toBe(readExample('all-placements.jsonld').trimEnd());
  });
});
