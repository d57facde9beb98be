import type { Cell, TableBatch } from '../table/table.js';
import type { ParameterValue } from '../target/types.js';
import type { DirectSources, NumericKey } from './direct-sources.js';
import type { Notes } from './notes.js';
import { shapedParameters, Shapes, type Measures } from './shapes.js';

const PARAMETERS: readonly NumericKey[] = ['WWR', 'F2FHeight', 'NFloors', 'Width', 'Depth', 'Rotation'];
const MEASURES: readonly NumericKey[] = ['floor_area', 'footprint_area', 'height'];

export interface DirectBatch {
  direct: (ParameterValue | null)[][];
  floorAreas?: (number | null)[];
  /** Rows whose stated floors cannot be. */
  impossibleFloors: readonly number[];
}

/** Turns the sources of `direct` into constants, and into one array a batch for each parameter that varies. */
export class DirectValues {
  readonly names: readonly string[];
  readonly constants: Record<string, ParameterValue> = {};
  readonly columns: readonly string[];
  private readonly varying: readonly NumericKey[];
  private readonly isShaped: boolean;

  constructor(private readonly sources: DirectSources) {
    const { numbers, weather } = sources;
    const shaped = shapedParameters(sources);
    this.isShaped = shaped.length > 0;
    this.varying = PARAMETERS.filter((name) => shaped.includes(name) || numbers.get(name)?.column !== undefined);
    this.names = weather?.column === undefined ? this.varying : [...this.varying, 'EPWURI'];
    this.columns = [...numbers.values(), weather].flatMap((source) => source?.column ?? []);
    for (const name of PARAMETERS) {
      const value = numbers.get(name)?.value;
      if (value !== undefined && !this.varying.includes(name)) this.constants[name] = value;
    }
    if (weather?.value !== undefined && weather.column === undefined) this.constants.EPWURI = weather.value;
  }

  async read(batch: TableBatch, cellsOf: (column: string) => readonly Cell[], notes: Notes): Promise<DirectBatch> {
    if (this.names.length === 0) return { direct: [], impossibleFloors: [] };
    const { numbers, weather } = this.sources;
    const entries: [NumericKey, (number | null)[]][] = [];
    for (const key of [...PARAMETERS, ...MEASURES]) {
      const source = numbers.get(key);
      if (source?.column !== undefined) entries.push([key, await source.read(cellsOf(source.column), notes)]);
      else entries.push([key, new Array<number | null>(batch.length).fill(source?.value ?? null)]);
    }
    const measures = Object.fromEntries(entries) as Measures;
    const shapes = new Shapes(measures, this.sources, notes);
    if (this.isShaped)
      for (let row = 0; row < batch.length; row++) shapes.complete(row, batch.footprints?.[row] ?? null);
    const direct: DirectBatch['direct'] = this.varying.map((name) => measures[name]);
    if (weather?.column !== undefined) direct.push(await weather.read(cellsOf(weather.column), notes));
    const floorAreas = numbers.has('floor_area') ? measures.floor_area : undefined;
    return { direct, floorAreas, impossibleFloors: shapes.impossibleFloors };
  }
}
