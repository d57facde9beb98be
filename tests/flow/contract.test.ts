import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Dagonizer, MemoryCheckpointStore } from '../../src/dagonizer/index.js';
import { createDispatcher, createServices, generateDag, GenerationState, registerGeneration } from '../../src/index.js';
import { answerWith, asksFor, homes } from '../support/drafting-provider.js';
import { isRepair, never, providerFor } from '../support/generation.js';

const FLOW = 'generate-decision-dag';

/** A second dispatcher, written from Dagonizer's contract alone. It runs the shipped document, and has no hooks. */
async function runByContract(state, services) {
  const nodes = new Map();
  registerGeneration({ registerNode: (node) => nodes.set(node.name, node), registerDAG() {} });
  const flow = JSON.parse(readFileSync(`dags/${FLOW}.jsonld`, 'utf8'));
  const run = async (placement, on) => {
    const context = { signal: new AbortController().signal, dagName: flow.name, nodeName: placement.name, services };
    return (await nodes.get(placement.node).execute(on, context)).output;
  };
  const fanOut = async (placement) => {
    const outputs = await Promise.all(
      state[placement.source].map((item, index) => {
        const clone = state.clone();
        clone.setMetadata(placement.itemKey, item);
        clone.setMetadata('itemIndex', index);
        return run(placement, clone);
      }),
    );
    const successes = outputs.filter((output) => output === 'success').length;
    return successes === outputs.length ? 'all-success' : successes === 0 ? 'all-error' : 'partial';
  };
  state.markRunning();
  for (let cursor = flow.entrypoint; cursor !== null;) {
    const placement = flow.nodes.find(({ name }) => name === cursor);
    cursor = placement.outputs[await (placement['@type'] === 'FanOutNode' ? fanOut(placement) : run(placement, state))];
  }
  state.markCompleted();
  return state;
}

describe('the flow needs nothing beyond the contract', () => {
  it('gives the same repaired DAG on a second dispatcher, with checkpoints that ours resumes', async () => {
    const provider = await providerFor((request) =>
      asksFor(request, 'WWR') && !isRepair(request) ? answerWith(request, 'WWR', 15) : undefined,
    );
    const options = { ...provider.options, store: new MemoryCheckpointStore(), runId: 'run' };
    const state = await runByContract(GenerationState.from(homes(), options), createServices(options));
    const calls = provider.requests.length;

    expect(state).toMatchObject({ outcome: 'valid', repairRounds: 1 });
    expect((await generateDag(homes(), options)).history).toEqual(state.history);
    expect(provider.requests).toHaveLength(calls);
    expect((await generateDag(homes(), provider.options)).dag).toEqual(state.dag);
  });

  it("calls the hooks of a plain Dagonizer's subclass", async () => {
    const seen = [];
    class Observed extends Dagonizer {
      onFlowStart = (name) => seen.push(name);
      onNodeEnd = (name, output) => seen.push(`${name} ${output}`);
      onFlowEnd = (_name, state) => seen.push(state.outcome);
    }
    const dispatcher = new Observed({ services: createServices() });
    registerGeneration(dispatcher);
    await dispatcher.execute(FLOW, GenerationState.from(homes()));

    expect(seen).toEqual([
      FLOW,
      'analyze-fields success',
      'group-parameters draft',
      'draft-groups all-success',
      'merge success',
      'validate valid',
      'finish done',
      'valid',
    ]);
  });
});

describe('a run that is stopped from outside', () => {
  it('asks nothing more once its loop is left, and goes on when awaited', async () => {
    const provider = await providerFor();
    const state = GenerationState.from(homes());
    const execution = createDispatcher(provider.options).execute(FLOW, state);
    for await (const step of execution) if (step.nodeName === 'group-parameters') break;
    await generateDag(homes());

    expect([state.outcome, provider.requests.length]).toEqual([null, 2]);
    await execution;
    expect([state.outcome, state.history.calls.length]).toEqual(['valid', provider.requests.length]);
  });

  it('pauses at its deadline, with the cursor on the step that was cut short', async () => {
    const provider = await providerFor(never);
    const state = GenerationState.from(homes());
    const { cursor } = await createDispatcher(provider.options).execute(FLOW, state, { deadlineMs: 50 });

    expect([cursor, state.lifecycle.kind, state.outcome]).toEqual(['analyze-fields', 'timed_out', 'paused']);
  });
});
