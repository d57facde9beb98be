import { ModelStopError, RequestTooLargeError } from '../models/model.js';
import type { CallRecord } from '../provenance/record.js';
import type { DraftingContext } from './drafter.js';
import type { Ask, Question } from './question.js';

/** Characters of the user's documents that a prompt may quote, from all of them down to a glimpse. */
const ALLOWANCES = [Infinity, 200_000, 48_000, 12_000, 4_000, 1_000];

/** At this allowance a prompt also drops whatever else it can do without. */
export const LEAST_ALLOWANCE = Math.min(...ALLOWANCES);

export interface Divisible<Subject> {
  question(subject: Subject, allowance: number): Question;
  /** Two smaller subjects, or undefined when it cannot be divided. */
  split(subject: Subject): Subject[] | undefined;
}

export interface Answered<Subject> {
  subject: Subject;
  call: CallRecord;
}

/** Gets whole answers about a subject, splitting it or shortening the prompt when the model has too little room. */
export function askToFit<Subject>(
  whole: Subject,
  kind: Divisible<Subject>,
  ask: Ask,
  context: DraftingContext,
): Promise<Answered<Subject>[]> {
  const stop = (message: string): never => {
    const error = new ModelStopError(
      'too_large',
      `${message} Resume with a model or an account that allows more tokens.`,
    );
    context.spending.halt(error);
    throw error;
  };

  // One after the other: room is short, and a model that fails the first half would be paid for the second in vain.
  async function askEach(parts: Subject[], allowance: number): Promise<Answered<Subject>[]> {
    const answers: Answered<Subject>[] = [];
    for (const part of parts) answers.push(...(await attempt(part, allowance)));
    return answers;
  }

  async function attempt(subject: Subject, allowance: number, truncations?: number): Promise<Answered<Subject>[]> {
    const question = { ...kind.question(subject, allowance), truncations };
    let call: CallRecord;
    try {
      call = await ask(question);
    } catch (error) {
      if (error instanceof RequestTooLargeError) return askForLess(subject, allowance, question, error);
      throw error;
    }
    if (!call.truncated) return [{ subject, call }];

    const parts = kind.split(subject);
    if (parts !== undefined) return askEach(parts, allowance);
    if (truncations === undefined) return attempt(subject, allowance, 1);
    return stop(`The answer to "${question.label}" was cut short twice, and the question cannot be split further.`);
  }

  function askForLess(
    subject: Subject,
    allowance: number,
    asked: Question,
    cause: Error,
  ): Promise<Answered<Subject>[]> {
    const sizeAt = (candidate: number): number => kind.question(subject, candidate).user.length;
    const shorter = ALLOWANCES.find((candidate) => candidate < allowance && sizeAt(candidate) < asked.user.length);
    // Both halves of a split would quote the same documents, so it cannot help where they are most of the prompt.
    const documentsDominate = sizeAt(LEAST_ALLOWANCE) < asked.user.length / 3;
    const parts = documentsDominate ? undefined : kind.split(subject);
    if (parts !== undefined) return askEach(parts, allowance);
    if (shorter === undefined) return stop(`"${asked.label}" is too large, even at its shortest: ${cause.message}`);
    context.log.notices.push(`The prompt "${asked.label}" was too large for the model, so its context was shortened.`);
    return attempt(subject, shorter);
  }

  return attempt(whole, Infinity);
}

export function halves<T>(items: readonly T[]): T[][] | undefined {
  const middle = Math.ceil(items.length / 2);
  return items.length < 2 ? undefined : [items.slice(0, middle), items.slice(middle)];
}
