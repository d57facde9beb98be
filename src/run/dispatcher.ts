import { registerGeneration } from '../../dags/generate-decision-dag.js';
import type { GenerationServices } from '../../nodes/step.js';
import type { GenerationState } from '../../state/generation-state.js';
import { Dagonizer, type ExecutionResultInterface } from '../dagonizer/index.js';
import { CANCELLED } from '../drafting/jobs.js';
import { messageOf } from '../support/errors.js';
import { guarded } from './guarded.js';
import { createServices, type ServiceOptions } from './services.js';

/** The dispatcher's six hooks, as options. They are not awaited, and one that throws does not end a run. */
export interface GenerationHooks {
  onFlowStart?(flowName: string, state: GenerationState): void;
  onFlowEnd?(flowName: string, state: GenerationState, result: ExecutionResultInterface<GenerationState>): void;
  onNodeStart?(nodeName: string, state: GenerationState): void;
  onNodeEnd?(nodeName: string, output: string | undefined, state: GenerationState): void;
  onError?(nodeName: string, error: Error, state: GenerationState): void;
  onContractWarning?(message: string): void;
}

export interface DispatcherOptions extends ServiceOptions {
  hooks?: GenerationHooks;
}

type Hook<Args extends unknown[]> = ((...args: Args) => void) | undefined;

/** A Dagonizer with the flow `generate-decision-dag` registered. One serves any number of runs at once. */
export class GenerationDispatcher extends Dagonizer<GenerationState, GenerationServices> {
  constructor({ hooks = {}, ...options }: DispatcherOptions = {}) {
    const services = createServices(options);
    super({ services });

    // Each hook is wrapped on the instance, so a subclass's override is guarded too and need not call `super`.
    const own = reportingHooks(services);
    const chain = <Args extends unknown[]>(name: string, first: Hook<Args>, method: Hook<Args>, option: Hook<Args>) => {
      const all = [first, method?.bind(this), option?.bind(hooks)].flatMap((hook) =>
        hook ? [guarded(name, hook)] : [],
      );
      return (...args: Args): void => all.forEach((hook) => hook(...args));
    };
    this.onFlowStart = chain('onFlowStart', own.onFlowStart, this.onFlowStart, hooks.onFlowStart);
    this.onFlowEnd = chain('onFlowEnd', own.onFlowEnd, this.onFlowEnd, hooks.onFlowEnd);
    this.onNodeStart = chain('onNodeStart', own.onNodeStart, this.onNodeStart, hooks.onNodeStart);
    this.onNodeEnd = chain('onNodeEnd', own.onNodeEnd, this.onNodeEnd, hooks.onNodeEnd);
    this.onError = chain('onError', own.onError, this.onError, hooks.onError);
    this.onContractWarning = chain('onContractWarning', undefined, this.onContractWarning, hooks.onContractWarning);
    registerGeneration(this);
  }
}

export function createDispatcher(options: DispatcherOptions = {}): GenerationDispatcher {
  return new GenerationDispatcher(options);
}

/** Turns what only a dispatcher sees into events. The flow itself needs none of this. */
function reportingHooks({ emit }: GenerationServices): GenerationHooks {
  const running = new WeakSet<GenerationState>();
  return {
    onFlowStart: (flow, state) => emit(state.runId, { type: 'run.started', flow }),
    onNodeStart(step, state) {
      running.add(state);
      emit(state.runId, { type: 'step.started', step });
    },
    onNodeEnd(step, output, state) {
      running.delete(state);
      emit(state.runId, { type: 'step.ended', step, output });
    },
    onError(step, error, state) {
      if (running.delete(state)) emit(state.runId, { type: 'step.ended', step, error: messageOf(error) });
    },
    onFlowEnd(_flow, state) {
      const { kind, error } = state.lifecycle;
      if (kind === 'pending') return;
      if (kind === 'cancelled') state.pauseWith(CANCELLED);
      if (kind === 'timed_out') state.pauseWith({ reason: kind, message: 'The run ran out of time.' });
      const message = state.pause?.message ?? error?.message;
      emit(state.runId, { type: 'run.ended', outcome: state.outcome ?? 'failed', message });
    },
  };
}
