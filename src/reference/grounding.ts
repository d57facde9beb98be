import type { Field, FieldSet } from '../fields/format.js';
import type { Role } from '../fields/roles.js';
import { InputError } from '../support/errors.js';
import type { Target } from '../target/types.js';

import { readUse, type Use } from '../vocabulary/categories/uses.js';
import { EARLIEST_YEAR, fieldsOf } from './building.js';
import { ruleFor } from './draft.js';
import { describedPlace } from './place.js';
import { readingsOf, readStock, type Stock } from './stock.js';
import { sourceOf } from './tables.js';
import { topicsFor } from './topics/index.js';

import type { Topic } from './topics/topic.js';
import { describeShares, rankShares, type Path, type Value } from './tree/path.js';

/** About 600 tokens: figures take a token for every two or three characters. */
const MOST_CHARACTERS = 1500;

const SYSTEMS = ['NaturalGas', 'FuelOil', 'electric resistance', 'heat pump'];
/** In the order in which they are given room. */
const USES: readonly Use[] = [
  ...(['single_family_detached', 'office', 'multifamily_5_plus', 'retail', 'school', 'warehouse'] as const),
  ...(['multifamily_2_4', 'single_family_attached', 'hotel', 'restaurant', 'hospital', 'college'] as const),
  ...(['supermarket', 'outpatient', 'laboratory', 'assembly', 'mobile_home'] as const),
];

type Example = Partial<Record<Role, Value>>;

/** What a rule gives one example. */
interface Consulted {
  readonly names: readonly string[];
  /** The most likely values, as text. */
  readonly row: string;
  /** The shares of the first draw. */
  readonly draw?: string;
  readonly tables: readonly string[];
  /** The years at which the values may change. */
  readonly years: readonly number[];
}

type Consult = (example: Example) => Consulted;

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

function consultant(topic: Topic, stock: Stock, parameters: readonly string[]): Consult {
  const rule = ruleFor(topic, stock, parameters);
  return (example) => {
    const [tables, draws, years]: [string[], string[], number[]] = [[], [], []];
    const path: Path = {
      ask(field, answer, cuts = []) {
        if (field.name === 'year_built') years.push(...cuts);
        return answer(example[field.name as Role]);
      },
      draw(name, shares) {
        const ranked = rankShares(shares);
        const given = example.heating_fuel === undefined ? '' : ` given ${example.heating_fuel} heating`;
        if (ranked.length > 1) draws.push(`${name} shares${given}: ${describeShares(shares)}`);
        return ranked.at(-1)![0];
      },
      cite: ({ table }) => tables.push(table),
    };
    const { values } = rule(path);
    const remark = topic.remark === undefined ? '' : ` (${topic.remark({ ...path, stock }, values)})`;
    return { names: Object.keys(values), row: Object.values(values).join(' ') + remark, draw: draws[0], tables, years };
  };
}

function usesOf(stock: Stock): Use[] {
  const recorded = fieldsOf(stock, 'building_type').flatMap((field) => readingsOf(field, readUse, stock.read));
  const implied = recorded.map((use) => ({ residential: USES[0], commercial: USES[1] })[use as string] ?? use);
  const typical = stock.sector === 'commercial' ? ['office'] : ['single_family_detached', 'multifamily_5_plus'];
  return USES.filter((use) => (implied.length > 0 ? implied : typical).includes(use));
}

/** One line for each span of years with the same values. */
function linesByYear(use: Use, consult: Consult): string {
  const rows = new Map([[EARLIEST_YEAR, '']]);
  // The map grows as it is walked: each answer may reveal more years that matter.
  for (const year of rows.keys()) {
    const { row, years } = consult({ building_type: use, year_built: year });
    rows.set(year, row);
    for (const cut of years) if (!rows.has(cut)) rows.set(cut, '');
  }
  const spans = [...rows].sort(([a], [b]) => a - b).filter(([, row], index, all) => row !== all[index - 1]?.[1]);
  if (spans.length === 1) return ` ${spans[0]?.[1]}`;
  const lines = spans.map(([from, row], index) => {
    const next = spans[index + 1]?.[0];
    const span = next === undefined ? `from ${from}` : index === 0 ? `before ${next}` : `${from}-${next - 1}`;
    return `\n ${span}: ${row}`;
  });
  return lines.join('');
}

/** Uses whose lines are the same share them. */
function linesByUse(uses: readonly Use[], consult: Consult): string[] {
  const usesByText = new Map<string, Use[]>();
  for (const use of uses) {
    const text = linesByYear(use, consult);
    usesByText.set(text, [...(usesByText.get(text) ?? []), use]);
  }
  const isShared = usesByText.size === 1 && uses.length > 1;
  return [...usesByText].map(([text, alike]) => `${isShared ? 'any use' : alike.join(', ')}:${text}`);
}

function figuresFor(stock: Stock, parameters: readonly string[], uses: readonly Use[]): Figures {
  const tables = new Set<string>();
  const draws = new Set<string>();
  const sections = topicsFor(parameters).map((topic) => {
    const consult = consultant(topic, exampleStock(stock), parameters);
    const answers: Consulted[] = [];
    const noting: Consult = (example) => answers[answers.push(consult(example)) - 1]!;
    const isPlant = topic.roles.includes('heating_fuel');
    const lines = isPlant
      ? SYSTEMS.map((system) => `${system}: ${noting({ heating_fuel: system, hot_water_fuel: system }).row}`)
      : linesByUse(uses, noting);
    const isAssumed = answers.every((answer) => answer.tables.length === 0);
    for (const heating_fuel of isPlant ? [undefined, 'NaturalGas', 'FuelOil', 'Electricity'] : [undefined]) {
      const { draw } = noting({ building_type: stock.sector, heating_fuel });
      if (draw !== undefined) draws.add(draw);
    }
    for (const table of answers.flatMap((answer) => answer.tables)) tables.add(table);
    return [`${answers[0]?.names.join(' ')}${isAssumed ? ' (assumed)' : ''}`, ...lines].join('\n');
  });
  const text = [headingFor(stock), ...sections, [...draws].join('\n')].join('\n\n').trim();
  return { text, sources: [...tables].map((table) => sourceOf(table)) };
}

function headingFor({ place: { region, zone, borrowed = '' } }: Stock): string {
  const place = zone === undefined ? region : `${region}, zone ${zone}`;
  return `Typical values for ${place}, by use and year built, in the order of each heading. ${borrowed}`.trim();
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
  let figures = figuresFor(stock, parameters, uses);
  for (let kept = uses.length - 1; kept > 0 && figures.text.length > MOST_CHARACTERS; kept--) {
    figures = figuresFor(stock, parameters, uses.slice(0, kept));
  }
  const { text, sources } = figures;
  return {
    text: text.length > MOST_CHARACTERS ? text.slice(0, text.lastIndexOf('\n', MOST_CHARACTERS)) : text,
    sources,
  };
}
