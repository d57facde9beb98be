import { count } from '../support/text.js';
import type { ChatBody } from './dialect.js';
import { RequestTooLargeError } from './model.js';
import type { TooLarge } from './outcome.js';

const BYTES_PER_TOKEN = 4;
/** With less room than this, reasoning and answer would almost surely be cut short. */
const LEAST_ROOM = 1000;
const LARGEST_CAP = 65_536;
const MOST_LOWERINGS = 3;

/** A model's limits in tokens: Infinity until the server names one. */
export type Limits = Record<TooLarge['of'], number>;

export function estimateTokens(text: string): number {
  return Math.ceil(Buffer.byteLength(text) / BYTES_PER_TOKEN);
}

export const messageText = ({ messages }: ChatBody): string => messages.map(({ content }) => content).join('');

function estimatePrompt(question: ChatBody): number {
  return estimateTokens(messageText(question) + JSON.stringify(question.response_format ?? ''));
}

export interface Size {
  readonly prompt: number;
  readonly cap: number;
  /** A limit holds the cap below what we would ask for. */
  readonly isTight: boolean;
}

/** Works out one question's output cap, and corrects it by what the server says when it refuses the size. */
export class OutputCap {
  /** The server's count of the prompt, less our estimate. */
  private correction = 0;
  private ceiling = LARGEST_CAP;
  private lowerings = 0;
  private said = '';

  constructor(
    private readonly firstCap: number,
    private readonly truncations: number,
  ) {}

  size(question: ChatBody, { minute, context, output }: Limits): Size {
    const prompt = estimatePrompt(question) + this.correction;
    const limit = Math.min(minute, context);
    const margin = 50 + Math.ceil(prompt * 0.05);
    const wanted = this.firstCap * 2 ** this.truncations;
    const cap = Math.floor(Math.min(wanted, this.ceiling, output, limit - prompt - margin));
    if (cap < Math.min(LEAST_ROOM, output)) {
      const kind = limit === minute ? 'limit a minute' : 'context';
      const within = Number.isFinite(limit) ? ` within the ${kind} of ${count(limit, 'token')}` : '';
      throw this.refusal(`A prompt of about ${count(prompt, 'token')} leaves too little room for an answer${within}`);
    }
    if (this.truncations > 0 && cap <= wanted / 2) {
      throw this.refusal(`The answer was cut short, and its cap cannot rise above ${count(cap, 'token')}`);
    }
    return { prompt, cap, isTight: cap < wanted };
  }

  /** Makes sure that the next request is smaller than the one refused. */
  lower(sent: Size, { limit, promptTokens, requested, said }: TooLarge): void {
    this.said = ` (${said})`;
    if (limit === undefined || ++this.lowerings > MOST_LOWERINGS) throw this.refusal('The request is too large');
    const counted = promptTokens ?? (requested ?? 0) - sent.cap;
    if (counted > 0) this.correction += counted - sent.prompt;
    this.ceiling = Math.floor(sent.cap * 0.95);
  }

  private refusal(fault: string): RequestTooLargeError {
    return new RequestTooLargeError(`${fault}${this.said}.`);
  }
}
