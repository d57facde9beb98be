import { afterEach, describe, expect, it, vi } from 'vitest';
import * as engine from '../../src/dagonizer/index.js';

const { BackoffStrategy, DAGError, NodeTimeoutError, RetryPolicy } = engine;

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

describe('A retry policy', () => {
  it('shows its defaults', () => {
    expect({ ...new RetryPolicy() }).toEqual({
      maxAttempts: 3,
      strategy: 'exponential',
      baseDelay: 1000,
      maxDelay: 30_000,
      multiplier: 2,
      jitterFactor: 0.1,
      retryOn: null,
      abortOn: null,
    });
  });

  it.each([
    ['CONSTANT', 3, 900, 1100],
    ['LINEAR', 3, 2700, 3300],
    ['EXPONENTIAL', 3, 3600, 4400],
    ['EXPONENTIAL', 9, 30_000, 30_000],
    ['DECORRELATED_JITTER', 3, 1000, 3000],
  ])('waits, under %s after attempt %d, from %d to %d ms', (name, attempt, least, most) => {
    const random = vi.spyOn(Math, 'random');
    const policy = new RetryPolicy({ strategy: BackoffStrategy[name] });
    const delayAt = (chance) => {
      random.mockReturnValue(chance);
      return Math.round(policy.getDelay(attempt));
    };
    expect([delayAt(0), delayAt(1)]).toEqual([least, most]);
  });

  it.each([
    [{}, 2, true],
    [{}, 3, false],
    [{ retryOn: [Error] }, 1, true],
    [{ retryOn: [RangeError] }, 1, false],
    [{ retryOn: [] }, 1, false],
    [{ retryOn: [Error], abortOn: [TypeError] }, 1, false],
  ])('with %o decides on a TypeError at attempt %d: %s', (options, attempt, verdict) => {
    expect(new RetryPolicy(options).shouldRetry(new TypeError(), attempt)).toBe(verdict);
  });

  it('waits between attempts, and rethrows the last error', async () => {
    vi.useFakeTimers({ now: 0 });
    const times = [];
    const task = (attempt) => {
      times.push(Date.now());
      throw new Error(`attempt ${attempt}`);
    };
    const failure = expect(new RetryPolicy({ jitterFactor: 0 }).run(task)).rejects.toThrow('attempt 3');
    await Promise.all([failure, vi.runAllTimersAsync()]);
    expect(times).toEqual([0, 1000, 3000]);
  });

  it('gives the first result', async () => {
    const task = (attempt) => (attempt < 2 ? Promise.reject(new Error()) : attempt);
    expect(await new RetryPolicy({ baseDelay: 0 }).run(task)).toBe(2);
  });

  it('throws the abort reason during a wait and before an attempt', async () => {
    vi.useFakeTimers();
    const controller = new AbortController();
    const task = vi.fn(() => Promise.reject(new Error('flaky')));
    const waiting = new RetryPolicy().run(task, controller.signal);
    await vi.advanceTimersByTimeAsync(10);
    controller.abort('stopped');

    await expect(waiting).rejects.toEqual(new Error('stopped'));
    await expect(new RetryPolicy().run(task, controller.signal)).rejects.toThrow('stopped');
    expect([task.mock.calls.length, vi.getTimerCount()]).toEqual([1, 0]);
  });
});

describe('An engine error', () => {
  it.each([
    ['ValidationError', 'VALIDATION_ERROR'],
    ['ConfigurationError', 'CONFIGURATION_ERROR'],
    ['ExecutionError', 'EXECUTION_ERROR'],
    ['NotFoundError', 'NOT_FOUND_ERROR'],
  ])('of class %s has the code %s, and keeps its context and cause in JSON', (name, code) => {
    const error = new engine[name]('message', { a: 1 }, { cause: new Error('root') });
    expect(error).toBeInstanceOf(DAGError);
    expect(JSON.parse(JSON.stringify(error))).toMatchObject({
      name,
      code,
      message: 'message',
      context: { a: 1 },
      cause: { message: 'root' },
      timestamp: error.timestamp.toISOString(),
    });
  });

  it('leaves out of JSON what was not set', () => {
    const json = new DAGError('message').toJSON();
    expect([Object.keys(json), json.code]).toEqual([['name', 'message', 'code', 'timestamp', 'stack'], 'DAG_ERROR']);
  });

  it('for a timeout names the node and its time', () => {
    expect(new NodeTimeoutError('slow', 5)).toMatchObject({ code: 'NODE_TIMEOUT', nodeName: 'slow', timeoutMs: 5 });
  });
});
