// The state, nodes and logging that the recorded traces describe.
import { readFileSync } from 'node:fs';
import { Dagonizer, NodeStateBase } from '../../src/dagonizer/index.js';
import { sharedPath } from '../support/shared.js';

export const readExample = (name) => readFileSync(sharedPath('dagonizer/examples', name), 'utf8');

const FIELDS = ['fields', 'jobs', 'merged', 'problems', 'repairs', 'outcome'];
const fieldsOf = (source) => structuredClone(Object.fromEntries(FIELDS.map((name) => [name, source[name]])));

export class ToyState extends NodeStateBase {
  snapshotData() {
    return fieldsOf(this);
  }

  restoreData(snapshot) {
    Object.assign(this, fieldsOf(snapshot));
  }

  clone() {
    return ToyState.restore({ ...this.snapshot(), errors: [], warnings: [] });
  }
}

const ok = { output: 'success' };
const verdict = (passed) => ({ output: passed ? 'success' : 'error' });

export const DEFAULT_WORK = {
  'analyse-fields': (state) => {
    state.fields = state.fields.toSorted();
    return ok;
  },
  'group-fields': (state) => {
    state.jobs = [...new Set(state.fields.map((field) => field.split('.')[0]))].map((id) => ({ id, draft: null }));
    return ok;
  },
  'draft-group': (state) => {
    state.getMetadata('job').draft = 'ok';
    return ok;
  },
  'merge-drafts': (state) => {
    state.merged = state.jobs.filter((job) => job.draft !== null).map((job) => `${job.id}:${job.draft}`);
    return ok;
  },
  'validate-dag': (state) => {
    state.problems = state.jobs.filter((job) => job.draft !== 'ok').map((job) => job.id);
    if (state.problems.length > 0) return { output: state.repairs < 2 ? 'invalid' : 'exhausted' };
    state.outcome = 'valid';
    return { output: 'valid' };
  },
  'repair-dag': (state) => {
    state.repairs += 1;
    for (const job of state.jobs) if (state.problems.includes(job.id)) job.draft = null;
    return ok;
  },
  'give-up': (state) => {
    state.outcome = 'gave-up';
    return { output: 'done' };
  },
  'check-count': (state) => verdict(state.fields.length > 0),
  'check-names': (state) => verdict(state.fields.every((field) => field.includes('.'))),
};

const OUTPUTS = {
  'draft-group': ['success', 'error'],
  'check-count': ['success', 'error'],
  'check-names': ['success', 'error'],
  'validate-dag': ['valid', 'invalid', 'exhausted'],
  'give-up': ['done'],
};

/** The toy nodes, with `work` in place of some defaults. Each logs its calls to `timeline`. */
export function toyNodes({ timeline = [], work = {}, timeouts = {} } = {}) {
  const logged = (name, run) => async (state, context) => {
    timeline.push(`call ${name} as ${context.dagName}/${context.nodeName}`);
    return run(state, context);
  };
  const loggedDraft = (name, run) => async (state, context) => {
    const job = state.getMetadata('job');
    const log = (event) => timeline.push(`call ${name}[${state.getMetadata('itemIndex')}] ${job.id} ${event}`);
    log(job.draft === null ? 'started' : 'reused');
    if (job.draft !== null) return ok;
    const result = await run(state, context);
    log(result.output === 'success' ? 'drafted' : `returned ${result.output}`);
    return result;
  };
  return Object.entries({ ...DEFAULT_WORK, ...work }).map(([name, run]) => ({
    name,
    outputs: OUTPUTS[name] ?? ['success'],
    timeoutMs: timeouts[name],
    execute: (name === 'draft-group' ? loggedDraft : logged)(name, run),
  }));
}

/** Logs five of the hooks to `timeline`. */
export class Recorder extends Dagonizer {
  timeline = [];

  onFlowStart(name) {
    this.timeline.push(`hook onFlowStart ${name}`);
  }

  onFlowEnd(name) {
    this.timeline.push(`hook onFlowEnd ${name}`);
  }

  onNodeStart(name) {
    this.timeline.push(`hook onNodeStart ${name}`);
  }

  onNodeEnd(name, output) {
    this.timeline.push(`hook onNodeEnd ${name} ${output}`);
  }

  onError(name, error) {
    this.timeline.push(`hook onError ${name} ${error.name}`);
  }
}

/** A node whose work may give a result, or nothing for `success`. */
export const node = (name, work = () => {}, more = {}) => ({
  name,
  outputs: ['success'],
  execute: async (state, context) => (await work(state, context)) ?? ok,
  ...more,
});

/** A dispatcher that has the nodes, then the flows of the builders. */
export function dispatcherWith(nodes, builders, dispatcher = new Recorder()) {
  for (const each of nodes) dispatcher.registerNode(each);
  for (const builder of builders) dispatcher.registerDAG(builder.build());
  return dispatcher;
}

export const problem = (message, operation = 'test') => ({
  code: 'DRAFT_FAILED',
  message,
  operation,
  recoverable: true,
  timestamp: '2026-01-01T00:00:00.000Z',
});
