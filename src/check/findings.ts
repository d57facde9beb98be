/** A small row: only the fields and draws that matter. Every other field is missing. */
export type Witness = Record<string, string | number>;

export interface Finding {
  code: string;
  severity: 'error' | 'warning';
  message: string;
  parameter?: string;
  /** For an unused field: its name. */
  field?: string;
  node_ids: string[];
  witness?: Witness;
  /** For an upgrade that makes things worse: the otherwise equal building before the upgrade. */
  baseline_witness?: Witness;
  /** How many buildings of an inventory the finding touches. */
  buildings?: number;
}

/** How often a parameter takes a value in an inventory, beside what the field set expects. */
export interface ShareComparison {
  parameter: string;
  value: string;
  expected: number;
  actual: number;
}

/** Parameters by how many rows set them. One that is in no list could not be decided. */
export interface Coverage {
  always: string[];
  sometimes: string[];
  never: string[];
}

export interface CheckResult {
  /** True only when the verdict is `proved`. */
  ok: boolean;
  verdict: 'proved' | 'refuted' | 'undecided';
  findings: Finding[];
  coverage: Coverage;
  unreachable_node_ids: string[];
  shares?: ShareComparison[];
}
