import { holds, readsText } from '../../decision/conditions.js';
import { literalsOf } from '../../decision/field-slot.js';
import type { Condition, Row } from '../../decision/format.js';
import type { Field } from '../../fields/format.js';
import type { Witness } from '../findings.js';
import { ALL_ROWS, NO_ROWS, type Diagram, type Diagrams, type Rows } from './diagrams.js';
import { classesOf, MISSING, needlesOf, OTHER_TEXT, textContaining, type ValueClasses } from './value-classes.js';

export interface TestedField {
  readonly field: Field;
  readonly conditions: readonly Condition[];
}

/** Some bits of a row: the class of a field's value, or whether its text holds one needle. */
export interface Variable extends ValueClasses, TestedField {
  readonly needle?: string;
  readonly firstLevel: number;
  readonly width: number;
}

/** In steps, for each of a field's tests. */
const CONDITION_COST = 20;

function needleClasses(needle: string): ValueClasses {
  return {
    samples: [undefined, needle],
    classOf: (value) => Number(typeof value === 'string' && value.includes(needle)),
  };
}

/**
 * The domain as bits. Every pattern of bits stands for a real row, and all zeros for the row with no values: numbers
 * past a variable's last class repeat that class, and a needle counts as present wherever a longer one holds it.
 */
export class RowSpace {
  readonly #variables = new Map<string, Variable[]>();
  readonly #owners: Variable[] = [];
  readonly #tests = new Map<string, Rows>();

  /** The order of the fields decides how large diagrams grow, and nothing else. */
  constructor(
    readonly diagrams: Diagrams,
    fields: readonly TestedField[],
  ) {
    for (const tested of fields) {
      const { field, conditions } = tested;
      diagrams.budget.spend(conditions.length * CONDITION_COST);
      const needles = field.field_type === 'plaintext' ? needlesOf(conditions) : [];
      this.#variables.set(field.name, [
        this.#allocate({ ...tested, ...classesOf(field, conditions) }),
        ...needles.map((needle) => this.#allocate({ ...tested, ...needleClasses(needle), needle })),
      ]);
    }
  }

  /** The variable that holds a field's class, if the field is tested. */
  variableOf(name: string): Variable | undefined {
    return this.#variables.get(name)?.[0];
  }

  /** Undefined for a constant. */
  firstVariable(diagram: Diagram<unknown>): Variable | undefined {
    return this.#owners[this.diagrams.firstLevel(diagram)];
  }

  /** The variables that a diagram depends on, in order. */
  support(diagram: Diagram<unknown>): Variable[] {
    const levels = [...this.diagrams.levels(diagram)].sort((a, b) => a - b);
    return [...new Set(levels.map((level) => this.#owners[level]!))];
  }

  rowsWhere(condition: Condition): Rows {
    const key = JSON.stringify([condition.field, condition.operator, condition.value]);
    const rows = this.#tests.get(key) ?? this.#compile(condition);
    this.#tests.set(key, rows);
    return rows;
  }

  /** What each row would give if the variable were in this class and all else stayed the same. */
  assuming<T>(diagram: Diagram<T>, variable: Variable, valueClass: number): Diagram<T> {
    const { firstLevel, width } = variable;
    return this.diagrams.fix(diagram, firstLevel, firstLevel + width, (level) => this.#bit(valueClass, level));
  }

  valueAt<T>(diagram: Diagram<T>, row: Row): T {
    return this.valueFor(diagram, ({ field, classOf }) =>
      classOf(Object.hasOwn(row, field.name) ? row[field.name] : undefined),
    );
  }

  valueFor<T>(diagram: Diagram<T>, classOf: (variable: Variable) => number): T {
    return this.diagrams.evaluate(diagram, (level) => this.#bit(classOf(this.#owners[level]!), level));
  }

  /** For each value of a diagram, a row that gives it and that would not if any of its fields were missing. */
  witnesses<T>(diagram: Diagram<T>): Map<T, () => Witness> {
    const examples = [...this.diagrams.examples(diagram)];
    return new Map(examples.map(([value, setBits]) => [value, () => this.#rowOf(setBits())]));
  }

  #allocate(parts: Omit<Variable, 'firstLevel' | 'width'>): Variable {
    const width = 32 - Math.clz32(parts.samples.length - 1);
    const variable = { ...parts, firstLevel: this.#owners.length, width };
    for (let bit = 0; bit < width; bit++) this.#owners.push(variable);
    return variable;
  }

  #weight(level: number): number {
    const { firstLevel, width } = this.#owners[level]!;
    return 1 << (firstLevel + width - 1 - level);
  }

  #bit(valueClass: number, level: number): boolean {
    return (valueClass & this.#weight(level)) !== 0;
  }

  #rowOf(setBits: readonly number[]): Witness {
    const classes = new Map<Variable, number>();
    for (const level of setBits.toReversed()) {
      const variable = this.#owners[level]!;
      classes.set(variable, (classes.get(variable) ?? MISSING) + this.#weight(level));
    }
    const entries = [...classes].flatMap(([{ field, conditions, samples, needle }, valueClass]) => {
      if (needle !== undefined) return [];
      const needles = this.#variables
        .get(field.name)!
        .flatMap((part) => (classes.has(part) ? (part.needle ?? []) : []));
      const sample = samples[Math.min(valueClass, samples.length - 1)]!;
      const composed = valueClass === OTHER_TEXT && needles.length > 0;
      return [[field.name, composed ? textContaining(needles, conditions) : sample] as const];
    });
    return Object.fromEntries(entries);
  }

  #compile(condition: Condition): Rows {
    const { diagrams } = this;
    const [variable, ...needles] = this.#variables.get(condition.field) ?? [];
    if (variable === undefined) return holds(condition, undefined) ? ALL_ROWS : NO_ROWS;
    const { samples, classOf } = variable;
    const passes = (valueClass: number): boolean => holds(condition, samples[valueClass]);
    if (!readsText(condition)) {
      // Only the classes of the named values, and those next above them, can differ from the class below.
      const named = literalsOf(condition).map(classOf);
      return this.#classesWhere(
        variable,
        [MISSING, ...named].flatMap((at) => [at, at + 1]),
        passes,
      );
    }
    const whole = this.#classesWhere(variable, [...samples.keys()], passes);
    if (needles.length === 0) return whole;
    diagrams.budget.spend(needles.length / 4);
    const holding = needles.filter(({ needle }) => holds(condition, needle));
    const anyHeld = holding.reduceRight((rest, { firstLevel }) => diagrams.branch(firstLevel, rest, ALL_ROWS), NO_ROWS);
    const otherText = this.#classesWhere(variable, [MISSING, OTHER_TEXT, OTHER_TEXT + 1], (at) => at === OTHER_TEXT);
    return diagrams.or(whole, diagrams.and(otherText, anyHeld));
  }

  /** `starts` holds each class at which the answer may change. */
  #classesWhere({ samples, firstLevel, width }: Variable, starts: number[], passes: (at: number) => boolean): Rows {
    this.diagrams.budget.spend(starts.length);
    const build = (bit: number, first: number, inside: number[]): Rows => {
      const changes = inside.filter((start) => start > first);
      if (changes.length === 0) return passes(Math.min(first, samples.length - 1)) ? ALL_ROWS : NO_ROWS;
      const middle = first + (1 << (width - 1 - bit));
      const low = build(
        bit + 1,
        first,
        changes.filter((start) => start < middle),
      );
      return this.diagrams.branch(firstLevel + bit, low, build(bit + 1, middle, changes));
    };
    return build(
      0,
      MISSING,
      starts.filter((start) => start < samples.length),
    );
  }
}
