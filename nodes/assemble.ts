import type { DecisionDag } from '../src/decision/format.js';
import type { Draft, DraftJob } from '../src/drafting/jobs.js';
import { mergeDrafts } from '../src/drafting/merge.js';
import { asRevised } from '../src/drafting/revision.js';
import type { Target } from '../src/target/types.js';
import type { GenerationState } from '../state/generation-state.js';

/** Makes the run's DAG from one draft of each job. Its proof is then still to do. */
export function assemble(state: GenerationState, choose: (job: DraftJob) => Draft | null, target: Target): DecisionDag {
  const merged = mergeDrafts(state.jobs, choose, target);
  const { dag, origins } = state.revision === null ? merged : asRevised(merged, state.revision);
  Object.assign(state, { dag, origins, check: null });
  return dag;
}
