import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { Checkpoint, Dagonizer, MemoryCheckpointStore } from '../../src/dagonizer/index.js';
import {
  createDispatcher,
  createServices,
  DAGExecutor,
  generateDag,
  GenerationDispatcher,
  generationFlow,
  GenerationState,
  registerGeneration,
} from '../../src/index.js';
import { answerWith, asksFor, homes, parametersOf } from '../support/drafting-provider.js';
import { never, providerFor } from '../support/generation.js';

const FLOW = 'generate-decision-dag';
const STEPS = ['analyze-fields', 'group-parameters', 'draft-groups', 'merge', 'validate', 'finish'];

describe('the dispatcher', () => {
  it('keeps two runs at once apart', async () => {
    const ratio = (request) => (request.user.includes('Cottages') ? 0.11 : 0.22);
    const provider = await providerFor((request) =>
      asksFor(request, 'WWR') ? answerWith(request, 'WWR', ratio(request)) : undefined,
    );
    const dispatcher = createDispatcher({ ...provider.options, store: new MemoryCheckpointStore() });
    const states = ['Cottages', 'Villas'].map((stock) => GenerationState.from(homes(stock)));
    await Promise.all(states.map((state) => dispatcher.execute(FLOW, state)));

    expect(states.map(({ dag }) => new DAGExecutor(dag).execute({}).assignments.WWR)).toEqual([0.11, 0.22]);
    expect(states[0].history.calls.some(({ prompt }) => prompt.includes('Villas'))).toBe(false);
    expect(states.map(({ history }) => history.calls.length * 2)).toEqual([
      provider.requests.length,
      provider.requests.length,
    ]);
  });

  it('has no more calls under way than its concurrency, and does not wait for a slow one', async () => {
    let [open, most] = [0, 0];
    let release;
    const slow = new Promise((resolve) => (release = resolve));
    const provider = await providerFor(async (request, index) => {
      most = Math.max(most, ++open);
      if (index === 2) await slow;
      if (provider.requests.flatMap(parametersOf).length === 71) release();
      open--;
    });

    expect((await generateDag(homes(), { ...provider.options, concurrency: 2 })).outcome).toBe('valid');
    expect(most).toBe(2);
  });

  it('yields each step to a loop', async () => {
    const names = [];
    for await (const step of createDispatcher().execute(FLOW, GenerationState.from(homes()))) names.push(step.nodeName);
    expect(names).toEqual(STEPS);
  });

  it('calls hooks given by subclass and by option, and outlives those that throw', async () => {
    const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    const seen = { subclass: [], option: [], events: [] };
    class Observed extends GenerationDispatcher {
      onNodeStart(name) {
        seen.subclass.push(name);
        throw new Error('subclass');
      }
    }
    const dispatcher = new Observed({
      hooks: { onNodeEnd: (name) => seen.option.push(name), onFlowEnd: () => Promise.reject(new Error('option')) },
      onEvent: (event) => {
        seen.events.push(event.type);
        throw new Error('listener');
      },
    });
    const { state } = await dispatcher.execute(FLOW, GenerationState.from(homes()));

    expect(state.outcome).toBe('valid');
    expect(seen).toMatchObject({ subclass: STEPS, option: STEPS });
    expect(seen.events).toEqual(expect.arrayContaining(['run.started', 'group.ended', 'call.ended', 'run.ended']));
    await vi.waitFor(() => expect(warning).toHaveBeenCalledTimes(3));
    warning.mockRestore();
  });
});

describe('the flow on a plain Dagonizer', () => {
  const plain = (options) => {
    const dispatcher = new Dagonizer({ services: createServices(options) });
    registerGeneration(dispatcher);
    return dispatcher;
  };

  it('ships as a JSON-LD document that equals its definition', () => {
    expect(Dagonizer.load(readFileSync('dags/generate-decision-dag.jsonld', 'utf8'))).toEqual(generationFlow);
  });

  it('gives the same DAG from every checkpoint that it wrote, with no further call', async () => {
    const provider = await providerFor();
    const store = new MemoryCheckpointStore();
    const save = vi.spyOn(store, 'save');
    const dispatcher = plain({ ...provider.options, store });
    const { state } = await dispatcher.execute(FLOW, GenerationState.from(homes()));
    const calls = provider.requests.length;

    const checkpoints = save.mock.calls
      .filter(([key]) => key.endsWith('/checkpoint.json'))
      .map(([, json]) => JSON.parse(json));
    expect(new Set(checkpoints.map(({ cursor }) => cursor))).toEqual(new Set(STEPS));
    for (const data of checkpoints) {
      const restored = Checkpoint.restore(data, (snapshot) => GenerationState.restore(snapshot));
      await dispatcher.resume(FLOW, restored.state, restored.cursor);
      expect(restored.state.dag).toEqual(state.dag);
      expect(restored.state.history.calls).toEqual(state.history.calls);
      expect(restored.state.history.steps.map(({ name }) => name)).toEqual(STEPS);
    }
    expect(provider.requests).toHaveLength(calls);
  });

  it("resumes a cancelled fan-out from the caller's own checkpoint, with no store", async () => {
    const controller = new AbortController();
    const provider = await providerFor((request) =>
      asksFor(request, 'WWR') && !controller.signal.aborted ? never() : undefined,
    );
    const dispatcher = plain(provider.options);
    const state = GenerationState.from(homes());
    const running = dispatcher.execute(FLOW, state, { signal: controller.signal }).then((result) => result);
    const isHanging = () => provider.requests.some((request) => asksFor(request, 'WWR'));
    await vi.waitUntil(() => isHanging() && state.jobs.filter((job) => !job.result).length === 1, 100_000);
    controller.abort();

    const data = JSON.parse(Checkpoint.toJson(Checkpoint.from(FLOW, await running)));
    const restored = Checkpoint.restore(data, (snapshot) => GenerationState.restore(snapshot));
    const before = provider.requests.length;
    await dispatcher.resume(FLOW, restored.state, restored.cursor);

    expect(restored.state.outcome).toBe('valid');
    expect(provider.requests.slice(before).map((request) => asksFor(request, 'WWR'))).toEqual([true]);
  });
});
