import { REFERENCE_MODEL } from '../drafting/spending.js';
import type { CallRecord } from '../provenance/record.js';

export interface Usage {
  /** A group's id, or `analysis` or `grouping`. */
  group: string;
  calls: number;
  /** Null when a provider did not report them: unknown, not zero. */
  input_tokens: number | null;
  output_tokens: number | null;
  seconds: number;
}

/** Model calls, tokens and time, for each group. The reference drafter uses none. */
export function usageByGroup(calls: readonly CallRecord[]): Usage[] {
  const paid = calls.filter((call) => call.model !== REFERENCE_MODEL);
  const groupOf = (call: CallRecord): string => call.group ?? call.task;
  const ofGroup = (group: string): CallRecord[] => paid.filter((call) => groupOf(call) === group);
  return [...new Set(paid.map(groupOf))].map((group) => usageOf(group, ofGroup(group)));
}

function usageOf(group: string, calls: readonly CallRecord[]): Usage {
  const sum = (amount: (call: CallRecord) => number): number => calls.reduce((total, call) => total + amount(call), 0);
  const isKnown = calls.every((call) => call.usage !== null);
  return {
    group,
    calls: calls.length,
    input_tokens: isKnown ? sum((call) => call.usage?.input ?? 0) : null,
    output_tokens: isKnown ? sum((call) => call.usage?.output ?? 0) : null,
    seconds: sum((call) => Date.parse(call.ended_at) - Date.parse(call.started_at)) / 1000,
  };
}
