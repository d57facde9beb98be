import type { Field, FieldSet } from '../fields/format.js';
import type { Role } from '../fields/roles.js';
import { InputError } from '../support/errors.js';
import type { Target } from '../target/types.js';

import { readUse, type Use } from '../vocabulary/categories/uses.js';
import { fieldsOf } from './building.js';
import { ruleFor } from './draft.js';
import { describedPlace } from './place.js';
import { readingsOf, readStock, type Stock } from './stock.js';
import { sourceOf } from './tables.js';
import { topicsFor } from './topics/index.js';

import { describeShares, rankShares, type Leaf, type Path, type Value } from './tree/path.js';

/** About 600 tokens: figures take a token for every two or three characters. */
const MOST_CHARACTERS = 1500;

const YEARS = [1900, 1930, 1955, 1965, 1975, 1985, 1995, 2005, 2020];
const FEWER_YEARS = [1930, 1975, 1995, 2020];
const SYSTEMS = ['NaturalGas', 'FuelOil', 'electric resistance', 'heat pump'];
/** In the order in which they are given room. */
const USES: readonly Use[] = [
  ...(['single_family_detached', 'office', 'multifamily_5_plus', 'retail', 'school', 'warehouse'] as const),
  ...(['multifamily_2_4', 'single_family_attached', 'hotel', 'restaurant', 'hospital', 'college'] as const),
  ...(['supermarket', 'outpatient', 'laboratory', 'assembly', 'mobile_home'] as const),
];

type Example = Partial<Record<Role, Value>>;

interface Consulted {
  readonly names: readonly string[];
  readonly row: string;
  readonly draw?: string;
  readonly tables: readonly string[];
}

interface Figures {
  text: string;
  sources: string[];
}

/** The stock as if it had only a year, a use and a heating system, so that examples can be put to the rules. */
function exampleStock(stock: Stock): Stock {
  const roles: Role[] = ['year_built', 'building_type', 'heating_fuel', 'hot_water_fuel'];
  const fields = roles.map((role): [Role, Field[]] => [role, [{ name: role, field_type: 'categorical' }]]);
  return { ...stock, fields: new Map(fields), sector: undefined, expectedShares: new Map() };
}

/** What a rule gives one example: its most likely values, the first draw that it met, and the tables behind them. */
function consult(rule: (path: Path) => Leaf, example: Example): Consulted {
  const tables: string[] = [];
  const draws: string[] = [];
  const { values } = rule({
    ask: (field, answer) => answer(example[field.name as Role]),
    draw(name, shares) {
      const ranked = rankShares(shares);
      const given = example.heating_fuel === undefined ? '' : ` with ${example.heating_fuel} heating`;
      if (ranked.length > 1) draws.push(`${name} shares${given}: ${describeShares(shares)}`);
      return ranked.at(-1)![0];
    },
    cite: ({ table }) => tables.push(table),
  });
  return { names: Object.keys(values), row: Object.values(values).join(' '), draw: draws[0], tables };
}

function usesOf(stock: Stock): Use[] {
  const recorded = fieldsOf(stock, 'building_type').flatMap((field) => readingsOf(field, readUse, stock.read));
  const implied = recorded.map((use) => ({ residential: USES[0], commercial: USES[1] })[use as string] ?? use);
  const typical = stock.sector === 'commercial' ? ['office'] : ['single_family_detached', 'multifamily_5_plus'];
  return USES.filter((use) => (implied.length > 0 ? implied : typical).includes(use));
}

/** One line for each run of years with the same values. Uses whose lines are the same share them. */
function linesByUse(uses: readonly Use[], years: readonly number[], rowFor: (example: Example) => string): string[] {
  const usesByText = new Map<string, Use[]>();
  for (const use of uses) {
    const rows = years.map((year) => ({ year, row: rowFor({ building_type: use, year_built: year }) }));
    const firsts = rows.filter(({ row }, index) => row !== rows[index - 1]?.row);
    const text = firsts.map(({ year, row }) => (firsts.length === 1 ? ` ${row}` : `\n ${year}: ${row}`)).join('');
    usesByText.set(text, [...(usesByText.get(text) ?? []), use]);
  }
  return [...usesByText].map(
    ([text, alike]) => `${alike.length === uses.length && uses.length > 1 ? 'any use' : alike.join(', ')}:${text}`,
  );
}

function figuresFor(
  stock: Stock,
  parameters: readonly string[],
  uses: readonly Use[],
  years: readonly number[],
): Figures {
  const tables = new Set<string>();
  const draws = new Set<string>();
  const sections = topicsFor(parameters).map((topic) => {
    const rule = ruleFor(topic, exampleStock(stock), parameters);
    const answers: Consulted[] = [];
    const rowFor = (example: Example): string => answers[answers.push(consult(rule, example)) - 1]!.row;
    const isPlant = topic.roles.includes('heating_fuel');
    const lines = isPlant
      ? SYSTEMS.map((system) => `${system}: ${rowFor({ heating_fuel: system, hot_water_fuel: system })}`)
      : linesByUse(uses, years, rowFor);
    const wholeStock = { building_type: stock.sector };
    for (const heating_fuel of isPlant ? [undefined, ...SYSTEMS.slice(0, 2), 'Electricity'] : [undefined]) {
      const { draw, tables: behind } = consult(rule, { ...wholeStock, heating_fuel });
      if (draw !== undefined) draws.add(behind.length === 0 ? `${draw} (assumed)` : draw);
      for (const table of behind) tables.add(table);
    }
    const cited = answers.flatMap((answer) => answer.tables);
    for (const table of cited) tables.add(table);
    return [`${answers[0]?.names.join(' ')}${cited.length === 0 ? ' (assumed)' : ''}`, ...lines].join('\n');
  });
  const text = [headingFor(stock), ...sections, [...draws].join('\n')].join('\n\n').trim();
  return { text, sources: [...tables].map((table) => sourceOf(table)) };
}

function headingFor({ place: { region, zone, borrowed = '' } }: Stock): string {
  const place = zone === undefined ? region : `${region}, zone ${zone}`;
  return `Typical values for ${place}, in the order of each heading. A year built holds until the next. ${borrowed}`.trim();
}

/** Undefined when nothing says where the stock is, or no table speaks for that place. */
function locatedStock(fieldSet: FieldSet, target: Target): Stock | undefined {
  try {
    const stock = readStock(fieldSet, target);
    const isSpread = stock.fields.has('state') || stock.fields.has('climate_zone');
    const clue = fieldSet.region ?? describedPlace(fieldSet).region ?? stock.place.zone;
    return isSpread || clue !== undefined ? stock : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The reference figures for some parameters, as short text for a prompt. Empty where no table fits the stock. */
export function referenceFigures(fieldSet: FieldSet, target: Target, parameters: string[]): Figures {
  const stock = locatedStock(fieldSet, target);
  if (stock === undefined || topicsFor(parameters).length === 0) return { text: '', sources: [] };
  const uses = usesOf(stock);
  for (let kept = uses.length; kept > 0; kept--) {
    for (const years of [YEARS, FEWER_YEARS]) {
      // Every decade is worth more than a third kind of building.
      if (years === FEWER_YEARS && kept > 2) continue;
      const figures = figuresFor(stock, parameters, uses.slice(0, kept), years);
      if (figures.text.length <= MOST_CHARACTERS) return figures;
    }
  }
  const { text, sources } = figuresFor(stock, parameters, uses.slice(0, 1), FEWER_YEARS);
  return { text: text.slice(0, text.lastIndexOf('\n', MOST_CHARACTERS)), sources };
}
