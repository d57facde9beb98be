export type ParameterValue = number | string;

export interface Bounds {
  readonly ge?: number;
  readonly gt?: number;
  readonly le?: number;
  readonly lt?: number;
}

export interface Parameter {
  readonly name: string;
  readonly group: string;
  readonly type: 'number' | 'integer' | 'enum' | 'string';
  readonly unit?: string;
  /** How the simulation really uses the value. */
  readonly meaning: string;
  readonly required: boolean;
  readonly default?: ParameterValue;
  /** Geometry or weather: normally supplied beside the DAG, and wins over it. */
  readonly direct?: boolean;
  /** The limits that survive every stage of building the model. */
  readonly bounds?: Bounds;
  /** The enum values that can be simulated. */
  readonly values?: readonly string[];
}

export interface Target {
  readonly id: string;
  readonly title: string;
  readonly parameters: readonly Parameter[];
}

/** Some of one building's parameters, each within its own limits. */
export type Values = Readonly<Record<string, ParameterValue>>;

/** Something that must or should hold between the parameters of one building. */
export interface Rule {
  /** `raises`: the model cannot be built. `absurd`: it can, but no building is like that. The others are advice. */
  readonly effect: 'raises' | 'absurd' | 'unusual' | 'ignored' | 'inverted';
  /** The parameter to blame. */
  readonly parameter: string;
  readonly reads: readonly string[];
  /** The rule in one sentence, for prompts. */
  readonly statement: string;
  /** What is wrong with a building, if anything. */
  problem(values: Values): string | undefined;
  /** False only if no mix of the values in use breaks the rule, which spares the proof from trying them all. */
  mayBreak?(valuesOf: (name: string) => readonly ParameterValue[]): boolean;
  readonly remedy?: Remedy;
}

/** A mechanical way to make a building keep a rule. */
export interface Remedy {
  readonly reason: string;
  /** The remedy starts from the reference building, and also stands in for a missing or absurd value. */
  readonly usesReference?: boolean;
  /** Parameters that it needs beside those of the rule. */
  readonly alsoReads?: readonly string[];
  changes(values: Values, reference: Partial<Values>): Values;
}

/** A quality of a building that an upgrade must not lower. */
export interface Measure {
  readonly reads: readonly string[];
  readonly statement: string;
  /** How `after` is worse than `before`, and the parameter to blame. The relation is transitive. */
  loss(before: Values, after: Values): { parameter: string; message: string } | undefined;
}
