import type { ResultOptions } from '../apply/building.js';
import type { DecisionDag } from '../decision/format.js';
import type { Field } from '../fields/format.js';
import type { ParameterValue } from '../target/types.js';

export const TRIAL_DATA_ID = 'trial-data';

/** One control of "try a building": a column of the inventory. */
export interface TrialInput extends Pick<Field, 'name' | 'field_type' | 'categories' | 'min_value' | 'max_value'> {
  /** Whether the DAG tests it. */
  tested: boolean;
  /** The geometry that it gives, and what turns its unit into floors or m2. */
  gives?: { key: 'NFloors' | 'floor_area'; factor: number };
}

/** What the page's script is given, as JSON. It holds no row of the inventory. */
export interface TrialData {
  dag: DecisionDag;
  options: ResultOptions;
  inputs: TrialInput[];
  /** The field set's own values for keys of `direct`. */
  stated: Record<string, ParameterValue>;
}
