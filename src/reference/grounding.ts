import type { Field, FieldSet } from '../fields/format.js';
import type { Role } from '../fields/roles.js';
import { InputError } from '../support/errors.js';
import type { Target } from '../target/types.js';
import { readClimateZone, readState } from '../vocabulary/categories/places.js';
import { readUse, type Use } from '../vocabulary/categories/uses.js';
import { fieldsOf } from './building.js';
import { ruleFor } from './draft.js';
import { describedPlace } from './place.js';
import { readingsOf, readStock, type Stock } from './stock.js';
import { sourceOf } from './tables.js';
import { topicsFor } from './topics/index.js';
import type { Topic } from './topics/topic.js';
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

/** What the examples of one topic gave. */
interface Findings {
  readonly tables: Set<string>;
  /** By the name of the draw: the shares of the first example that made it. */
  readonly shares: Map<string, string>;
}

/** The stock as if it had only a year, a use and a heating system, so that examples can be put to the rules. */
function exampleStock(stock: Stock): Stock {
  const roles: Role[] = ['year_built', 'building_type', 'heating_fuel', 'hot_water_fuel'];
  const fields = roles.map((role): [Role, Field[]] => [role, [{ name: role, field_type: 'categorical' }]]);
  return { ...stock, fields: new Map(fields), sector: undefined, expectedShares: new Map() };
}

function pathOf(example: Example, { tables, shares }: Findings): Path {
  return {
    ask: (field, answer) => answer(example[field.name as Role]),
    draw(name, options) {
      const ranked = rankShares(options);
      if (ranked.length > 1 && !shares.has(name)) shares.set(name, describeShares(options));
      return ranked.at(-1)![0];
    },
    cite: ({ table }) => tables.add(table),
  };
}

function usesOf(stock: Stock): Use[] {
  const recorded = fieldsOf(stock, 'building_type').flatMap((field) => readingsOf(field, readUse, stock.read));
  const implied = recorded.map((use) => ({ residential: USES[0], commercial: USES[1] })[use as string] ?? use);
  const typical = stock.sector === 'commercial' ? ['office'] : ['single_family_detached', 'multifamily_5_plus'];
  return USES.filter((use) => (implied.length > 0 ? implied : typical).includes(use));
}

/** One line for each run of years with the same values. */
function linesByYear(use: Use, years: readonly number[], rowFor: (example: Example) => string): string[] {
  const rows = years.map((year) => ({ year, row: rowFor({ building_type: use, year_built: year }) }));
  const firsts = rows.filter(({ row }, index) => row !== rows[index - 1]?.row);
  if (firsts.length === 1) return [`${use}: ${firsts[0]?.row}`];
  return [`${use}, by year built:`, ...firsts.map(({ year, row }) => ` ${year}: ${row}`)];
}

function sectionOf(
  rule: (path: Path) => Leaf,
  topic: Topic,
  uses: readonly Use[],
  years: readonly number[],
  tables: Set<string>,
): string {
  const findings = { tables: new Set<string>(), shares: new Map<string, string>() };
  const valuesFor = (example: Example): Leaf['values'] => rule(pathOf(example, findings)).values;
  const rowFor = (example: Example): string => Object.values(valuesFor(example)).join(' ');
  const names = Object.keys(valuesFor({ building_type: uses[0] }));
  const lines = topic.roles.includes('heating_fuel')
    ? SYSTEMS.map((system) => rowFor({ heating_fuel: system, hot_water_fuel: system }))
    : uses.flatMap((use) => linesByYear(use, years, rowFor));
  const shares = [...findings.shares].map(([name, text]) => `${name} shares: ${text}`);
  for (const table of findings.tables) tables.add(table);
  return [`${names.join(' ')}${findings.tables.size === 0 ? ' (assumed)' : ''}`, ...lines, ...shares].join('\n');
}

function figuresFor(
  stock: Stock,
  parameters: readonly string[],
  uses: readonly Use[],
  years: readonly number[],
): { text: string; sources: string[] } {
  const tables = new Set<string>();
  const examples = exampleStock(stock);
  const sections = topicsFor(parameters).map((topic) =>
    sectionOf(ruleFor(topic, examples, parameters), topic, uses, years, tables),
  );
  const { region, zone, borrowed = '' } = stock.place;
  const heading = `Typical values for ${region}${zone === undefined ? '' : `, zone ${zone}`}, in the parameters' own units and in the order of each heading. A year's values hold for later ones until the next line. ${borrowed}`;
  return { text: [heading.trim(), ...sections].join('\n\n'), sources: [...tables].map((table) => sourceOf(table)) };
}

/** Undefined when nothing says where the stock is, or no table speaks for that place. */
function locatedStock(fieldSet: FieldSet, target: Target): Stock | undefined {
  try {
    const stock = readStock(fieldSet, target);
    const spread = [
      ...readingsOf(fieldsOf(stock, 'state')[0], readState, stock.read),
      ...readingsOf(fieldsOf(stock, 'climate_zone')[0], readClimateZone, stock.read),
    ];
    const clue =
      fieldSet.region ?? describedPlace(fieldSet).region ?? stock.place.state ?? stock.place.zone ?? spread[0];
    return clue === undefined ? undefined : stock;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The reference figures for some parameters, as short text for a prompt. Empty where no table fits the stock. */
export function referenceFigures(
  fieldSet: FieldSet,
  target: Target,
  parameters: string[],
): { text: string; sources: string[] } {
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
