// Makes the compact tables in src/reference/data/ from the full source tables (see docs/reference.md).
// Usage: node scripts/make-reference-tables.js FOLDER
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inferSchema, initParser } from 'udsv';

const RESSTOCK = 'ResStock 3.1.0 (NREL / Alliance for Sustainable Energy, LLC)';
const RECS = 'RECS 2020 (US Energy Information Administration)';
const DOE = 'US DOE reference buildings and ASHRAE 90.1 (through NREL openstudio-standards and Ladybug Tools)';
const TABULA = 'IEE Projects TABULA + EPISCOPE (www.episcope.eu)';
const VINTAGES = ['pre1940', '1940s', '1950s', '1960s', '1970s', '1980s', '1990s', '2000s', '2010s'];
const FUELS = ['Electricity', 'FuelOil', 'NaturalGas', 'Propane'];
const FUEL_COLUMNS = [...FUELS.map((fuel) => `heat_${fuel}`), 'heat_pump', ...FUELS.map((fuel) => `dhw_${fuel}`)];
const WALL_COLUMNS = ['wall_cmu', 'wall_light_gauge_steel', 'wall_masonry', 'wall_woodframe'];

const folder = process.argv[2];
if (folder === undefined) {
  console.error('Usage: node scripts/make-reference-tables.js FOLDER');
  process.exit(2);
}

function read(name) {
  const text = readFileSync(join(folder, `${name}.csv`), 'utf8');
  return initParser(inferSchema(text)).stringObjs(text);
}

function write(name, credit, rows, keys, columns) {
  const figure = (cell) => (cell === '' || cell === undefined ? null : Number(cell));
  const lines = rows.map((row) => {
    const figures = columns.map((column) => figure(row[column]));
    return `${JSON.stringify(keys.map((key) => row[key]).join('|'))}:${JSON.stringify(figures)}`;
  });
  const head = JSON.stringify({ credit, keys, columns }).slice(0, -1);
  const file = new URL(`../src/reference/data/${name}.json`, import.meta.url);
  writeFileSync(file, `${head},"rows":{\n${lines.join(',\n')}\n}}\n`);
}

function groups(rows, keyOf) {
  return [...new Set(rows.map(keyOf))].map((key) => rows.filter((row) => keyOf(row) === key));
}

function weightedMedian(rows, column) {
  const weightOf = (row) => Number(row.n ?? 1);
  let rest = rows.reduce((sum, row) => sum + weightOf(row), 0) / 2;
  return Number(rows.toSorted((a, b) => a[column] - b[column]).find((row) => (rest -= weightOf(row)) <= 0)[column]);
}

/** Pools neighbouring periods until the figure only rises (direction 1) or only falls (-1) from old to new. */
function makeMonotone(oldestFirst, column, direction) {
  const pools = [];
  const level = (pool) => direction * weightedMedian(pool, column);
  for (const row of oldestFirst.filter((candidate) => candidate[column] !== '')) {
    pools.push([row]);
    while (pools.length > 1 && level(pools.at(-2)) > level(pools.at(-1))) pools.push(pools.splice(-2).flat());
  }
  for (const pool of pools) {
    const pooled = weightedMedian(pool, column);
    for (const row of pool) row[column] = pooled;
  }
}

function homes() {
  const rows = read('us_res_parameters');
  const trends = {
    wall_insulation_r_p50: 1,
    RoofCavityInsulationRValue_p50: 1,
    InfiltrationACH_p50: -1,
    CoolingSystemCOP_p50: 1,
  };
  for (const series of groups(rows, (row) => `${row.climate_zone} ${row.building_type}`)) {
    const dated = VINTAGES.flatMap((vintage) => series.filter((row) => row.vintage === vintage));
    for (const [column, direction] of Object.entries(trends)) makeMonotone(dated, column, direction);
  }
  const keys = ['climate_zone', 'vintage', 'building_type'];
  write('us_res_parameters', RESSTOCK, rows, keys, [...Object.keys(trends), 'WindowUValue_p50', 'WindowSHGF_p50']);

  const undated = (row) => row.vintage === 'all';
  const byType = rows.filter((row) => undated(row) && row.climate_zone === 'all');
  const loads = ['floor_area_m2', 'OccupantDensity', 'WWR', 'lighting_mean_w_m2', 'plug_mean_w_m2'];
  const medians = [...loads, 'fixture_water_m3_day_person'].map((column) => `${column}_p50`);
  write('us_res_loads', RESSTOCK, byType, ['building_type'], medians);

  const walls = new Map(rows.filter(undated).map((row) => [`${row.climate_zone} ${row.building_type}`, row]));
  const byZone = read('us_res_fuels_by_zone')
    .filter((row) => undated(row) || row.building_type === 'all')
    .map((row) => ({ ...(undated(row) ? walls.get(`${row.climate_zone} ${row.building_type}`) : {}), ...row }));
  const shares = ['n', ...FUEL_COLUMNS, ...WALL_COLUMNS];
  const credit = `${RESSTOCK}, fuels scaled to ${RECS}`;
  write('us_res_by_zone', credit, byZone, keys, shares);
  write('us_res_by_state', credit, read('us_res_by_state'), ['state', 'vintage', 'building_type'], shares);
}

function homeSystems() {
  const heating = read('us_res_heating_efficiency').filter((row) => row.climate_zone === 'all');
  write('us_res_heating_efficiency', RESSTOCK, heating, ['HeatingFuel', 'system'], ['HeatingSystemCOP_p50']);
  const water = read('us_res_water_heating');
  write('us_res_water_heating', RESSTOCK, water, ['HeatingFuel', 'DHWFuel'], ['share', 'DHWSystemCOP_p50']);
  const setpoints = read('us_res_setpoints_recs2020').filter((row) => row.building_type === 'all');
  const columns = ['heating_setpoint_c_p50', 'cooling_setpoint_c_p50', 'heating_night_drop_k_p90'];
  write('us_res_setpoints', RECS, setpoints, ['climate_zone'], columns);
  const states = read('us_state_climate_zone');
  write('us_state_climate_zone', `${RESSTOCK} and ${RECS}`, states, ['state', 'dominant_zone'], ['dominant_share']);
}

function commercial() {
  const loads = read('us_com_loads').filter((row) => !row.building_type.includes('DataCenter'));
  const loadColumns = Object.keys(loads[0]).filter((name) => /Density|Vent|vent|infiltration|water/.test(name));
  write('us_com_loads', DOE, loads, ['building_type', 'vintage'], loadColumns);
  const envelopeColumns = ['wall_layers_r', 'wall_insulation_r', 'roof_insulation_r', 'WindowUValue', 'WindowSHGF'];
  write('us_com_envelope', DOE, read('us_com_envelope'), ['vintage', 'climate_zone', 'construction'], envelopeColumns);
}

function europe() {
  // Where a country has several regions: the national one, else the most populous.
  const regions = new Set(['N', 'ME', 'ENG', 'MidClim', 'ZoneB']);
  const examples = read('eu_res_tabula').filter((row) => row.variant === 'Gen' && regions.has(row.region));
  const columns = ['wall_u', 'roof_u', 'floor_u', 'WindowUValue', 'glazing_g', 'InfiltrationACH', 'use_ach'];
  const rows = groups(examples, (row) => `${row.country} ${row.building_type}`).flatMap((series) => {
    const periods = groups(series, (row) => row.year_from)
      .map(([first]) => first)
      .sort((a, b) => a.year_from - b.year_from);
    periods.forEach((row, index) => {
      const neighbours = [periods[index + 1], periods[index - 1]].filter(Boolean);
      for (const column of columns) row[column] ||= neighbours.find((other) => other[column])?.[column] ?? '';
      // An old example that is three times better than its successor is no guide to its period.
      if (row.wall_u < periods[index + 1]?.wall_u / 3) row.wall_u = periods[index + 1].wall_u;
    });
    makeMonotone(periods, 'InfiltrationACH', -1);
    for (const column of ['WWR', 'stories']) {
      const known = periods.filter((row) => row[column] !== '');
      const median = weightedMedian(known, column);
      for (const row of periods) row[column] = median;
    }
    return periods.map((row) => ({ ...row, period: `${row.year_from}-${row.year_to}` }));
  });
  write('eu_res_tabula', TABULA, rows, ['country', 'building_type', 'period'], [...columns, 'WWR', 'stories']);
}

homes();
homeSystems();
commercial();
europe();
