import { distance } from 'fastest-levenshtein';
import { describeCondition, fieldFinder, misfitOf } from '../check/condition-fit.js';
import { literalsOf } from '../decision/field-slot.js';
import type { AssignmentNode, Component, Condition, ConditionNode, DecisionDag } from '../decision/format.js';
import type { Field, FieldSet } from '../fields/format.js';
import { quote } from '../support/text.js';
import { weatherParameter } from '../target/groups.js';
import { parametersByName } from '../target/parameters.js';
import type { Parameter, ParameterValue, Target } from '../target/types.js';
import { valueProblem } from '../target/violations.js';
import type { ChangeLog } from './change-log.js';

/** A number this close to a limit was meant to be near it. One further out is more likely in another unit. */
const NEAR_LIMIT = 0.15;
const MAX_TYPOS = 2;

const bare = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, '');

/** The one candidate that is spelt the same, but for case, separators and at most `typos` letters. */
function respell(text: unknown, candidates: Iterable<string>, typos = 0): string | undefined {
  if (typeof text !== 'string' && typeof text !== 'number') return undefined;
  const edits = [...candidates].map((candidate) => ({
    candidate,
    count: distance(bare(String(text)), bare(candidate)),
  }));
  const least = edits.reduce((fewest, { count }) => Math.min(fewest, count), typos);
  const nearest = edits.filter(({ count }) => count === least);
  return nearest.length === 1 ? nearest[0]!.candidate : undefined;
}

function asNumber(value: unknown): number | undefined {
  const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  return Number.isFinite(number) ? (number as number) : undefined;
}

/** What an invalid value was plainly meant to be, and why. */
function intendedValue(parameter: Parameter, given: unknown): [value: ParameterValue | undefined, reason: string] {
  const { values, type, bounds = {} } = parameter;
  if (values?.length === 1) return [values[0], 'nothing else can be simulated'];
  if (values !== undefined) return [respell(given, values), 'that is how it is spelt'];
  const number = asNumber(given);
  if (number === undefined) return [undefined, ''];
  const limit =
    number > (bounds.le ?? Infinity) ? bounds.le : number < (bounds.ge ?? -Infinity) ? bounds.ge : undefined;
  if (limit !== undefined && Math.abs(number - limit) <= NEAR_LIMIT * limit) return [limit, 'that is its limit'];
  return type === 'integer' ? [Math.round(number), 'it must be a whole number'] : [number, 'it must be a number'];
}

function mendNames(part: Component | AssignmentNode, target: Target, log: ChangeLog): void {
  const known = parametersByName(target);
  for (const [name, value] of Object.entries(part.assignments)) {
    if (known.has(name)) continue;
    delete part.assignments[name];
    const meant = respell(name, known.keys(), MAX_TYPOS);
    if (meant === undefined || Object.hasOwn(part.assignments, meant)) {
      log.edited(
        part,
        `${quote(name)} (${quote(value)}) is removed: ${target.id} has no such parameter, and ignores it.`,
      );
    } else {
      part.assignments[meant] = value;
      log.edited(part, `${quote(name)} becomes ${meant}: that is how it is spelt.`);
    }
  }
}

function mendValues(part: Component | AssignmentNode, target: Target, log: ChangeLog): void {
  for (const [name, given] of Object.entries(part.assignments)) {
    const parameter = parametersByName(target).get(name)!;
    if (valueProblem(parameter, given) === undefined) continue;
    if (parameter === weatherParameter(target)) {
      delete part.assignments[name];
      log.edited(
        part,
        `${name} ${quote(given)} is removed: it is not the URL or absolute path of a .zip. Supply the weather with --weather.`,
      );
      continue;
    }
    const [value, reason] = intendedValue(parameter, given);
    if (value === undefined || valueProblem(parameter, value) !== undefined) continue;
    part.assignments[name] = value;
    log.edited(part, `${name} ${quote(given)} becomes ${quote(value)}: ${reason}.`);
  }
}

function intendedCondition(condition: Condition, field: Field): Condition {
  const literals = literalsOf(condition).map((literal) => {
    if (field.field_type === 'numeric') return asNumber(literal) ?? literal;
    if (field.categories?.some((category) => category === literal)) return literal;
    return respell(literal, field.categories ?? []) ?? (typeof literal === 'number' ? String(literal) : literal);
  });
  const { operator } = condition;
  const listOperator =
    operator === 'eq' || operator === 'in' ? 'in' : operator === 'neq' || operator === 'not_in' ? 'not_in' : undefined;
  const isList = listOperator !== undefined && (listOperator === operator || Array.isArray(condition.value));
  return isList
    ? { field: field.name, operator: listOperator, value: literals }
    : { ...condition, field: field.name, value: literals.length === 1 ? literals[0] : literals };
}

function mendConditions(node: ConditionNode, fieldSet: FieldSet, log: ChangeLog): void {
  const findField = fieldFinder(fieldSet);
  for (const branch of node.branches) {
    const { condition } = branch;
    const field =
      findField(condition.field) ??
      findField(
        respell(
          condition.field,
          fieldSet.fields.map(({ name }) => name),
        ) ?? '',
      );
    if (field === undefined) continue;
    const fits = misfitOf(condition, field) === undefined;
    if (fits && field.name === condition.field) continue;
    const meant = fits ? { ...condition, field: field.name } : intendedCondition(condition, field);
    if (misfitOf(meant, field) !== undefined) continue;
    branch.condition = meant;
    log.edited(
      node,
      `the test ${describeCondition(condition)} becomes ${describeCondition(meant)}, to fit the field set.`,
    );
  }
}

/** Corrects, in place, the mistakes whose meaning is plain without looking at any row. */
export function mendSlips(dag: DecisionDag, fieldSet: FieldSet, target: Target, log: ChangeLog): void {
  for (const part of [...dag.components, ...dag.nodes.filter((node) => node.node_type === 'assignment')]) {
    mendNames(part, target, log);
    mendValues(part, target, log);
  }
  for (const node of dag.nodes) if (node.node_type === 'condition') mendConditions(node, fieldSet, log);
}
