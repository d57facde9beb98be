import { describe, expect, it } from 'vitest';
import { DAGExecutor, generateDag } from '../../src/index.js';
import { answerWith, asksFor, homes, parametersOf, soundAnswer } from '../support/drafting-provider.js';
import { isRepair, providerFor } from '../support/generation.js';

const WATER = 'DHWFlowRatePerPerson';
const absurdWater = (request) => (asksFor(request, WATER) ? answerWith(request, WATER, 0.00002) : undefined);

describe('repair of drafts', () => {
  it('asks again for the faulty group alone, with its draft and the finding', async () => {
    const provider = await providerFor((request) => (isRepair(request) ? undefined : absurdWater(request)));
    const state = await generateDag(homes(), provider.options);

    expect(state).toMatchObject({ outcome: 'valid', repairRounds: 1 });
    const repairs = provider.requests.filter(isRepair);
    expect(repairs).toHaveLength(1);
    expect(parametersOf(repairs[0])).toContain(WATER);
    expect(repairs[0].user).toContain(`{"parameter":"${WATER}","value":0.00002}`);
    const drafted = provider.requests.filter((request) => !isRepair(request)).flatMap(parametersOf);
    expect(drafted).toHaveLength(71);
    expect(state.history.rejections).toMatchObject([{ findings: [{ parameter: WATER }] }]);
  });

  it('sends the row that shows the fault', async () => {
    const provider = await providerFor((request) => {
      if (!asksFor(request, WATER) || isRepair(request)) return undefined;
      const answer = soundAnswer(request);
      const branches = [{ field: 'fuel', operator: 'eq', value: 'oil', target_node_id: null }];
      const guards = answer.entry_node_ids.map((id) => ({
        node_type: 'condition',
        id: `unless_oil_${id}`,
        description: '',
        branches: [{ ...branches[0], target_node_id: 'nothing' }],
        default_target_id: id,
      }));
      const nothing = { node_type: 'assignment', id: 'nothing', description: '', assignments: [], next_node_ids: [] };
      return { ...answer, nodes: [...answer.nodes, ...guards, nothing], entry_node_ids: guards.map(({ id }) => id) };
    });

    expect((await generateDag(homes(), provider.options)).outcome).toBe('valid');
    expect(provider.requests.find(isRepair).user).toContain('"witness":{"fuel":"oil"}');
  });

  it('runs out after three rounds with prompts that do not grow, and keeps the DAG and its findings', async () => {
    const provider = await providerFor(absurdWater);
    const state = await generateDag(homes(), provider.options);

    expect(state).toMatchObject({ outcome: 'invalid', repairRounds: 3 });
    const sizes = provider.requests.filter(isRepair).map((request) => request.user.length);
    expect(sizes).toEqual([sizes[0], sizes[0], sizes[0]]);
    expect(state.findings).toContainEqual(expect.objectContaining({ severity: 'error', parameter: WATER }));
    expect(new DAGExecutor(state.dag).execute({}).assignments[WATER]).toBe(0.00002);
    expect(new Set(state.history.calls.map((call) => call.model))).toEqual(new Set(['openai:test-model']));
  });

  it('keeps the best draft when later ones are worse', async () => {
    const provider = await providerFor((request) =>
      isRepair(request) ? { ...soundAnswer(request), entry_node_ids: ['nowhere'] } : absurdWater(request),
    );
    const state = await generateDag(homes(), provider.options);

    expect(state.outcome).toBe('invalid');
    expect(state.findings.filter(({ severity }) => severity === 'error').map(({ parameter }) => parameter)).toEqual([
      WATER,
    ]);
  });

  it.each([
    ['prose', () => 'I would be glad to help with that.'],
    ['JSON of another shape', () => ({ answer: 42 })],
    [
      'a cycle',
      (request) => {
        const answer = soundAnswer(request);
        const node = answer.nodes.find((candidate) => candidate.next_node_ids);
        node.next_node_ids.push(node.id);
        return answer;
      },
    ],
    [
      'two values for one parameter',
      (request) => {
        const answer = soundAnswer(request);
        [...answer.components, ...answer.nodes]
          .find((part) => part.assignments?.some(({ parameter }) => parameter === WATER))
          .assignments.push({ parameter: WATER, value: 0.0123 });
        return answer;
      },
    ],
  ])('repairs an answer that is %s', async (_title, bad) => {
    const provider = await providerFor((request) =>
      asksFor(request, WATER) && !isRepair(request) ? bad(request) : undefined,
    );

    expect(await generateDag(homes(), provider.options)).toMatchObject({ outcome: 'valid', repairRounds: 1 });
    expect(provider.requests.filter(isRepair)).toHaveLength(1);
  });

  it('ends invalid, with no other drafter stepping in, when no answer can be read', async () => {
    const provider = await providerFor(() => 'No.');
    const state = await generateDag(homes(), { ...provider.options, maxRepairs: 1 });

    expect(state.outcome).toBe('invalid');
    expect(state.dag.nodes).toEqual([]);
    expect(state.notices).toContainEqual(expect.stringContaining('analysis was unreadable'));
  });

  it("lets no group overwrite another's parameters", async () => {
    const provider = await providerFor((request) => {
      if (!asksFor(request, 'WWR')) return undefined;
      const answer = soundAnswer(request);
      const assignments = [{ parameter: WATER, value: 0.0777 }];
      answer.nodes.push({ node_type: 'assignment', id: 'trespass', description: '', assignments, next_node_ids: [] });
      answer.entry_node_ids.push('trespass');
      return answer;
    });
    const state = await generateDag(homes(), provider.options);

    expect(state.outcome).toBe('valid');
    expect(JSON.stringify(state.dag)).not.toContain('0.0777');
  });
});
