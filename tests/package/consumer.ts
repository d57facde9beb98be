// A user's program. scripts/check-package.js compiles it strictly against the installed package, and runs it.
import {
  checkDag,
  createDispatcher,
  createServices,
  DAGExecutor,
  GenerationState,
  loadFieldSet,
  registerGeneration,
  type DecisionDag,
  type FlatModel,
  type GenerationServices,
} from 'decision-dag';
import { Dagonizer } from 'decision-dag/dagonizer';

const fieldSet = await loadFieldSet('examples/millbrook/fields.yaml');
const state = GenerationState.from(fieldSet);
await createDispatcher({ model: 'reference' }).execute('generate-decision-dag', state);
if (state.dag === null) throw new Error('The run gave no DAG.');

const dag: DecisionDag = state.dag;
const model: FlatModel = new DAGExecutor(dag).executeToFlatModel(
  { YR_BUILT: 1925, HEAT_FUEL: 'Oil' },
  { Width: 9, Depth: 11, EPWURI: 'https://example.org/boston.zip' },
);
// @ts-expect-error A fuel is one of FlatModel's names, not any text.
model.HeatingFuel = 'Peat';

class Own extends Dagonizer<GenerationState, GenerationServices> {}
registerGeneration(new Own({ services: createServices() }));

console.log(state.outcome, checkDag(dag, fieldSet).verdict, Object.keys(model).length);
