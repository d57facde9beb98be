import { describe, expect, it } from 'vitest';
import { DAGExecutor, generateDag } from '../../src/index.js';
import { homes } from '../support/drafting-provider.js';
import { isRepair, providerFor } from '../support/generation.js';

const { dag: sound } = await generateDag(homes());
const setterOf = (dag, name) => [...dag.components, ...dag.nodes].find((part) => name in (part.assignments ?? {}));
const quotedDraft = ({ user }) => JSON.parse(user.split('## The draft to repair\n')[1].split('\n')[0]);

describe('repair of a DAG that the user gives', () => {
  it('changes nothing in a proved DAG', async () => {
    const state = await generateDag(homes(), { repair: sound });
    expect(state).toMatchObject({ outcome: 'valid', changes: [], dag: sound });
  });

  it('makes mechanical fixes without asking the model, and credits them to the reference drafter', async () => {
    const given = structuredClone(sound);
    const part = setterOf(given, 'DHWFlowRatePerPerson');
    part.assignments.DHWFlowRatePerPerson = 0.00002;
    const provider = await providerFor();
    const state = await generateDag(homes(), { ...provider.options, repair: given });

    expect(state).toMatchObject({ outcome: 'valid', changes: [expect.stringContaining('DHWFlowRatePerPerson')] });
    expect(provider.requests.filter(isRepair)).toEqual([]);
    const credited = state.origins.filter((origin) => origin.call_id);
    expect(credited.map(({ id }) => id)).toContain(part.id);
    expect(state.history.calls.find(({ id }) => id === credited[0].call_id).model).toBe('reference');
  });

  describe('with a fault that only a model can mend', () => {
    const given = structuredClone(sound);
    const branches = [
      { condition: { field: 'glazing_survey', operator: 'eq', value: 'large' }, target_node_id: 'large' },
    ];
    given.nodes.push(
      { node_type: 'condition', id: 'by_survey', description: 'Mine.', branches },
      { node_type: 'assignment', id: 'large', description: 'Mine.', assignments: { WWR: 0.31 }, next_node_ids: [] },
    );
    given.entry_node_ids.push('by_survey');

    it('sends only the faulty part, and lists what the model changed', async () => {
      const provider = await providerFor((request) => {
        if (!isRepair(request)) return undefined;
        const draft = quotedDraft(request);
        Object.assign(draft.nodes.find(({ id }) => id === 'by_survey').branches[0], { field: 'fuel', value: 'oil' });
        for (const node of draft.nodes) if (node.id === 'large') node.description = 'Reworded.';
        return draft;
      });
      const state = await generateDag(homes(), { ...provider.options, repair: given });

      expect(state).toMatchObject({
        outcome: 'valid',
        changes: [
          'The model changed the node "by_survey": its branches.',
          'The model reworded the description of 1 part.',
        ],
      });
      expect(JSON.stringify(provider.requests.filter(isRepair).map(quotedDraft))).not.toContain('HeatingFuel');
      const row = { year_built: 1950, fuel: 'gas' };
      expect(new DAGExecutor(state.dag).execute(row).assignments).toEqual(
        new DAGExecutor(sound).execute(row).assignments,
      );
      expect(state.origins.filter((origin) => origin.call_id).map(({ id }) => id)).toEqual(['by_survey', 'large']);
    });

    it("keeps the user's part when the model's answers cannot be read", async () => {
      const provider = await providerFor((request) => (isRepair(request) ? 'Sorry.' : undefined));
      const state = await generateDag(homes(), { ...provider.options, repair: given });

      expect(state).toMatchObject({ outcome: 'invalid', changes: [] });
      expect(state.dag.nodes).toEqual(given.nodes);
    });

    it('still makes the mechanical fixes in the parts that the fault does not touch', async () => {
      const twiceFaulty = structuredClone(given);
      setterOf(twiceFaulty, 'DHWFlowRatePerPerson').assignments.DHWFlowRatePerPerson = 0.00002;
      const state = await generateDag(homes(), { repair: twiceFaulty });

      expect(state.changes).toEqual([expect.stringContaining('DHWFlowRatePerPerson')]);
      const errors = state.findings.filter(({ severity }) => severity === 'error');
      expect(errors.map(({ node_ids }) => node_ids)).toEqual([['by_survey']]);
    });

    it('ends invalid at once with the reference drafter', async () => {
      expect(await generateDag(homes(), { repair: given })).toMatchObject({ outcome: 'invalid', repairRounds: 0 });
    });
  });
});
