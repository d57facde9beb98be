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
