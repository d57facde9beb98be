import type { CallRecord } from '../provenance/record.js';

export interface Question extends Pick<CallRecord, 'task' | 'group' | 'attempt' | 'documents'> {
  readonly label: string;
  readonly system: string;
  readonly user: string;
  readonly schema: object;
  /**
   * What the answer depends on, and so the key under which it is stored. It leaves out our wording and the analysis's
   * prose: neither a new release nor a fresh analysis should make the user pay again for an unchanged group.
   */
  readonly input: unknown;
  readonly truncations?: number;
}

export type Ask = (question: Question) => Promise<CallRecord>;
