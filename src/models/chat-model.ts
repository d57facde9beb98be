import { count } from '../support/text.js';
import { Dialect, modeOf, type ChatBody } from './dialect.js';
import type { Endpoint } from './endpoint.js';
import type { CallContext, Model, ModelReply, ModelRequest } from './model.js';
import type { Answered, Outcome, Retry, TooLarge } from './outcome.js';
import { estimateTokens, messageText, OutputCap, type Size } from './output-cap.js';
import { Pacer, type Clock } from './pacer.js';
import { tokenAllowance } from './rate-limits.js';
import { readResponse } from './response.js';
import { retriesSpent, stopError } from './stops.js';
import { exchange } from './transport.js';

const RETRIES = {
  fault: { most: 4, firstWaitMs: 500 },
  // These waits add up to more than a minute, so a limit a minute resets even if the server names no time.
  rateLimit: { most: 6, firstWaitMs: 1000 },
};
const JITTER = 0.25;
/** Below this, a server's fixed overheads drown the sign of a prompt cut short. */
const LEAST_TELLING_PROMPT = 500;

/** One question on its way to an answer. */
interface Call extends CallContext {
  readonly request: ModelRequest;
  readonly cap: OutputCap;
  readonly retries: Record<keyof typeof RETRIES, number>;
  requests: number;
  /** The model's count of answers when this call last met a rate limit. */
  answersSeen: number;
}

interface Attempt {
  readonly body: ChatBody;
  readonly size: Size;
  readonly outcome: Outcome;
}

/** A model behind the chat completions protocol. This is the only retry layer; what one call learns serves all. */
export class ChatModel implements Model {
  readonly id: string;
  private readonly dialect: Dialect;
  private readonly pacer: Pacer;
  private readonly limits = { context: Infinity, output: Infinity };
  private answers = 0;
  private readonly warned = new Set<string>();
  private readonly unsentWarnings: string[] = [];
  // Private at run time too, so that printing or serialising the model shows no key.
  readonly #endpoint: Endpoint;

  constructor(
    endpoint: Endpoint,
    private readonly timeoutMs: number,
    private readonly clock: Clock,
  ) {
    this.id = `${endpoint.providerName}:${endpoint.modelName}`;
    this.#endpoint = endpoint;
    this.dialect = new Dialect(endpoint.provider, endpoint.modelName);
    this.pacer = new Pacer(clock);
  }

  async complete(request: ModelRequest, { signal, onRetry }: CallContext): Promise<ModelReply> {
    const call: Call = {
      request,
      // Its own signal, so that many waiting calls do not pile listeners on the caller's.
      signal: AbortSignal.any([signal]),
      onRetry,
      cap: new OutputCap(this.#endpoint.provider.outputCap, request.truncations ?? 0),
      retries: { fault: 0, rateLimit: 0 },
      requests: 0,
      answersSeen: this.answers,
    };
    try {
      for (;;) {
        const next = await this.takeTurn(call);
        if (typeof next !== 'number') return next;
        if (next > 0) await this.clock.sleep(next, call.signal);
      }
    } catch (error) {
      throw signal.aborted ? signal.reason : error;
    }
  }

  /** Makes one request. Gives the reply, or the wait before the next. Others go only once its lesson is learned. */
  private async takeTurn(call: Call): Promise<ModelReply | number> {
    const endTurn = await this.pacer.admit(
      () => {
        const { prompt, cap } = this.prepare(call).size;
        return prompt + cap;
      },
      call.signal,
      (waitMs) => call.onRetry?.({ reason: 'waiting for the limit on tokens a minute', waitMs }),
    );
    try {
      return this.react(call, await this.send(call));
    } finally {
      endTurn();
    }
  }

  private prepare({ request, cap }: Call): { body: ChatBody; size: Size } {
    const question = this.dialect.question(request);
    const size = cap.size(question, { ...this.limits, minute: this.pacer.tokensPerMinute });
    return { body: this.dialect.withCap(question, size.cap, size.isTight), size };
  }

  private async send(call: Call): Promise<Attempt> {
    const { body, size } = this.prepare(call);
    call.requests++;
    const response = await exchange(this.#endpoint, body, { signal: call.signal, timeoutMs: this.timeoutMs });
    const allowance = 'headers' in response ? tokenAllowance(response.headers) : undefined;
    if (allowance !== undefined) this.pacer.note(allowance);
    return { body, size, outcome: readResponse(response, this.#endpoint.key, this.clock.now()) };
  }

  private react(call: Call, { body, size, outcome }: Attempt): ModelReply | number {
    switch (outcome.kind) {
      case 'reply':
        return this.accept(call, body, outcome);
      case 'retry':
        return this.planRetry(call, outcome);
      case 'too_large':
        this.learnLimit(outcome);
        call.cap.lower(size, outcome);
        return 0;
      case 'mode_refused':
        return this.reword(this.dialect.stepDown(body), outcome.said);
      case 'parameter_refused':
        return this.reword(this.dialect.dropParameter(body, outcome.parameter), outcome.said);
      case 'stop':
        throw stopError(this.#endpoint, outcome, this.clock.now());
    }
  }

  private planRetry(call: Call, retry: Retry): number {
    const kind = retry.cause === 'rate_limit' ? 'rateLimit' : 'fault';
    // While other calls get answers, a rate limit is a queue and not a failure.
    if (this.answers > call.answersSeen) call.retries.rateLimit = 0;
    call.answersSeen = this.answers;
    const earlier = call.retries[kind]++;
    const leastMs = retry.waitMs ?? RETRIES[kind].firstWaitMs * 2 ** earlier;
    if (kind === 'rateLimit' || retry.waitMs !== undefined) this.pacer.holdAll(leastMs);
    if (earlier >= RETRIES[kind].most) throw retriesSpent(this.#endpoint, retry, call.requests);
    const waitMs = Math.ceil(leastMs + Math.random() * JITTER * Math.min(leastMs, 4000));
    call.onRetry?.({ reason: retry.said, waitMs });
    return waitMs;
  }

  private learnLimit({ of, limit }: TooLarge): void {
    if (!limit) return;
    if (of !== 'minute') {
      this.limits[of] = limit;
      return;
    }
    this.pacer.tokensPerMinute = limit;
    this.warnOnce(
      of,
      `${this.id} allows ${count(limit, 'token')} a minute, so calls take turns and the run is slower.`,
    );
  }

  private reword(change: string | undefined, said: string): number {
    if (change === undefined) {
      throw stopError(this.#endpoint, { kind: 'stop', reason: 'bad_request', said }, this.clock.now());
    }
    this.warnOnce(change, `${this.id} refused the form of a request (${said}), so ${change}.`);
    return 0;
  }

  private accept({ request, requests }: Call, body: ChatBody, { reply, isRejected }: Answered): ModelReply {
    this.answers++;
    if (!reply.truncated && !isRejected) this.dialect.noteAnswer(reply.text, request.schema);
    const sent = estimateTokens(messageText(body));
    const read = reply.usage?.input;
    if (read && sent >= LEAST_TELLING_PROMPT && read < sent * 0.6) {
      const setting = this.#endpoint.provider.contextSetting ?? 'OLLAMA_CONTEXT_LENGTH, on Ollama';
      this.warnOnce(
        'cut prompt',
        `${this.id} counted ${count(read, 'token')} in a prompt of about ${count(sent, 'token')}, so it may have ` +
          `dropped part of it. Raise the server's context length (${setting}).`,
      );
    }
    return { ...reply, mode: modeOf(body), requests, warnings: this.unsentWarnings.splice(0) };
  }

  private warnOnce(subject: string, warning: string): void {
    if (!this.warned.has(subject)) this.unsentWarnings.push(warning);
    this.warned.add(subject);
  }
}
