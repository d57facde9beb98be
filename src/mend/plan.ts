import type { Inquiry } from '../check/inquiry.js';
import { joinColumns, type Buildings, type Column } from '../check/symbolic/buildings.js';
import { NO_ROWS, type Diagram, type Diagrams } from '../check/symbolic/diagrams.js';
import type { Execution } from '../check/symbolic/execution.js';
import { laddersOf, type Ladder } from '../check/symbolic/upgrades.js';
import type { Measure, Parameter, Remedy, Rule, Values } from '../target/types.js';

/** For one parameter: what each row should get instead, and why. Both are undefined for rows that stay as they are. */
export interface Correction {
  readonly name: string;
  readonly values: Column;
  readonly reasons: Diagram<string | undefined>;
}

/** Works out the values that every row ought to have, without regard to how a DAG could give them. */
class Planner {
  readonly #diagrams: Diagrams;
  readonly #columns = new Map<string, Column>();
  readonly #reasons = new Map<string, Diagram<string | undefined>>();

  constructor(
    readonly inquiry: Inquiry,
    readonly reference: Execution,
  ) {
    this.#diagrams = inquiry.diagrams;
  }

  /** Gives the reference figure to rows whose value is unset, invalid or absurd. */
  fillIn(parameter: Parameter): void {
    const { name } = parameter;
    const { scope } = this.inquiry;
    const fill = (isFault: (given: unknown) => boolean, figures: Buildings, reason: string): void => {
      const faulty = this.#diagrams.combine(
        this.inquiry.valueOf(name),
        this.#column(name),
        (given, usable) => usable === undefined && isFault(given),
      );
      this.#change(this.#diagrams.choose(faulty, figures, this.#diagrams.constant(undefined)), reason);
    };
    if (!this.#diagrams.values(this.#column(name)).includes(undefined)) return;
    const rule = this.#ruleSupplying(parameter);
    const figures = rule
      ? this.#remedied(
          rule,
          rule.reads.filter((read) => read !== name),
          () => true,
        )
      : this.#referenceBuildings([name]);
    fill(
      (given) => given !== undefined,
      figures,
      'it was absurd or outside its limits, so it takes the reference figure',
    );
    if (scope.mustBeSet(parameter))
      fill((given) => given === undefined, figures, 'it was unset, so it takes the reference figure');
  }

  /** Parameters whose figure depends on others come after them. */
  fillingOrder(): Parameter[] {
    const rank = (parameter: Parameter): number => Number(this.#ruleSupplying(parameter) !== undefined);
    return this.inquiry.scope.judged.toSorted((a, b) => rank(a) - rank(b));
  }

  enforce(rule: Rule): void {
    if (rule.remedy === undefined) return;
    const isBroken = (values: Values): boolean => rule.problem(values) !== undefined;
    const broken = this.#diagrams.map(
      this.#buildings(rule.reads),
      (values) => values !== undefined && isBroken(values),
    );
    if (broken === NO_ROWS) return;
    this.#change(this.#remedied(rule, [...rule.reads, ...(rule.remedy.alsoReads ?? [])], isBroken), rule.remedy.reason);
  }

  /** Raising a building along one field can expose a loss along another. Values only improve, so this ends. */
  keepGains(measure: Measure): void {
    const { space, fieldSet } = this.inquiry;
    const ladders = laddersOf(
      space,
      fieldSet,
      measure.reads.map((name) => this.#column(name)),
    );
    const state = (): string => measure.reads.map((name) => this.#column(name)).join();
    for (let before = ''; before !== state();) {
      before = state();
      for (const ladder of ladders) this.#keepGainsOn(ladder, measure);
    }
  }

  corrections(): Correction[] {
    const diagrams = this.#diagrams;
    return [...this.#reasons].map(([name, reasons]) => {
      const planned = this.#column(name);
      const values = diagrams.combine(this.inquiry.column(name, 'plausible'), planned, (old, value) =>
        value === old ? undefined : value,
      );
      return { name, values, reasons };
    });
  }

  #keepGainsOn({ rungs }: Ladder, measure: Measure): void {
    const diagrams = this.#diagrams;
    const original = this.#buildings(measure.reads);
    let best = original;
    for (const [index, rung] of rungs.entries()) {
      const raised = rungs
        .slice(0, index)
        .reduce(
          (upper, lower) =>
            diagrams.combine(lower.view(best), upper, (before, after) =>
              before && after && measure.loss(before, after) ? before : after,
            ),
          rung.view(best),
        );
      best = diagrams.choose(rung.rows, raised, best);
    }
    if (best !== original)
      this.#change(best, 'an upgrade must not make a building worse, so it keeps what it had without the upgrade');
  }

  #ruleSupplying({ name }: Parameter): Rule | undefined {
    return this.inquiry.scope.rules.find((rule) => rule.parameter === name && rule.remedy?.usesReference);
  }

  #remedied(rule: Rule, reads: readonly string[], applies: (values: Values) => boolean): Buildings {
    const remedy: Remedy = rule.remedy!;
    const references = this.#referenceBuildings(remedy.usesReference ? rule.reads : []);
    return this.#diagrams.combine(this.#buildings(reads), references, (values, reference) =>
      values && applies(values) ? remedy.changes(values, reference ?? {}) : undefined,
    );
  }

  #column(name: string): Column {
    return this.#columns.get(name) ?? this.inquiry.column(name, 'plausible');
  }

  #buildings(names: readonly string[]): Buildings {
    return joinColumns(this.#diagrams, names, (name) => this.#column(name));
  }

  #referenceBuildings(names: readonly string[]): Buildings {
    return joinColumns(this.#diagrams, names, (name) =>
      this.#diagrams.map(this.reference.valueOf(name), (value) => this.inquiry.scope.usable(name, value, 'plausible')),
    );
  }

  #change(changes: Buildings, reason: string): void {
    const diagrams = this.#diagrams;
    for (const name of new Set(diagrams.values(changes).flatMap((values) => Object.keys(values ?? {})))) {
      const before = this.#column(name);
      const after = diagrams.combine(changes, before, (values, value) => values?.[name] ?? value);
      if (after === before) continue;
      const changed = diagrams.combine(before, after, (old, value) => old !== value);
      const earlier = this.#reasons.get(name) ?? diagrams.constant(undefined);
      this.#columns.set(name, after);
      this.#reasons.set(name, diagrams.choose(changed, diagrams.constant(reason), earlier));
    }
  }
}

/** Each stage needs the last one's values: rules are judged on sound values, and upgrades on buildings that can be built. */
export function planCorrections(inquiry: Inquiry, reference: Execution): Correction[] {
  const planner = new Planner(inquiry, reference);
  for (const parameter of planner.fillingOrder()) planner.fillIn(parameter);
  for (const rule of inquiry.scope.rules) planner.enforce(rule);
  for (const measure of inquiry.scope.measures) planner.keepGains(measure);
  return planner.corrections();
}
