/** Times are whole milliseconds on a monotonic clock, so only their differences mean anything. */
export type DAGLifecycleState =
  | Phase<'pending', null, null>
  | Phase<'running', number, null>
  | Phase<'completed' | 'timed_out', number, number>
  | Phase<'failed', number, number, Error>
  | Phase<'cancelled', number, number, null, string>;

interface Phase<Kind, Started, Finished, Failure = null, Reason = null> {
  readonly kind: Kind;
  readonly startedAt: Started;
  readonly finishedAt: Finished;
  readonly error: Failure;
  readonly reason: Reason;
}

export interface DAGLifecycleEvent {
  readonly type: 'start' | 'succeed' | 'fail' | 'cancel' | 'timeout';
  readonly at?: number;
  readonly error?: Error;
  readonly reason?: string;
}

export class DAGLifecycleMachine {
  static initial(): DAGLifecycleState {
    return { kind: 'pending', startedAt: null, finishedAt: null, error: null, reason: null };
  }

  static isTerminal(state: DAGLifecycleState): boolean {
    return state.kind !== 'pending' && state.kind !== 'running';
  }

  /** An illegal move gives back the very object that it was given. */
  static transition(state: DAGLifecycleState, event: DAGLifecycleEvent): DAGLifecycleState {
    const at = event.at ?? Math.floor(performance.now());
    if (state.kind === 'pending' && event.type === 'start') return { ...state, kind: 'running', startedAt: at };
    if (state.kind !== 'running') return state;
    switch (event.type) {
      case 'succeed':
        return { ...state, kind: 'completed', finishedAt: at };
      case 'fail':
        return { ...state, kind: 'failed', finishedAt: at, error: event.error ?? new Error('failed') };
      case 'cancel':
        return { ...state, kind: 'cancelled', finishedAt: at, reason: event.reason ?? 'cancelled' };
      case 'timeout':
        return { ...state, kind: 'timed_out', finishedAt: at };
      default:
        return state;
    }
  }
}
