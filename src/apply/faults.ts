import type { Assignments } from '../decision/format.js';
import { weatherParameter } from '../target/groups.js';
import type { Parameter, Target } from '../target/types.js';
import { findViolations } from '../target/violations.js';

/** Something that keeps a building from being simulated. */
export interface Fault {
  readonly parameter: Parameter;
  /** The rule that its value breaks. Absent when it has no value. */
  readonly message?: string;
}

export interface Reason {
  /** For the row's notes. */
  readonly note: string;
  /** For the summary: it leaves out values that differ from row to row. */
  readonly heading: string;
  /** `dag` is a fault that `check` would find. */
  readonly cause: 'absent geometry' | 'direct value' | 'dag';
}

const NAMES_SHOWN = 6;
/** A small building breaks the limits of both sides, and the summary should count it once. */
const TOO_SMALL = 'a side is too short to be modelled';
const DIRECT_HEADINGS: Readonly<Record<string, string>> = {
  Width: TOO_SMALL,
  Depth: TOO_SMALL,
  EPWURI: 'EPWURI cannot be simulated; --weather replaces it',
};
const FIRST_SENTENCE = /^(?:"(?:[^"\\]|\\.)*"|[^"])*?(?=\.(?: |$))/;

/** The faults of these parameters. Weather is never invented, so to lack it is no fault. */
export function findFaults(target: Target, parameters: readonly Parameter[], values: Assignments): Fault[] {
  const weather = weatherParameter(target);
  const violations = findViolations(target, values);
  return parameters.flatMap((parameter): Fault[] => {
    const isAbsent = values[parameter.name] === undefined && parameter.required && parameter !== weather;
    const own = violations.filter((violation) => violation.parameter === parameter.name);
    return [...(isAbsent ? [{ parameter }] : []), ...own.map(({ message }) => ({ parameter, message }))];
  });
}

/** Words a building's faults in the order of the target's parameters, whatever order they were found in. */
export function reasonsFor(target: Target, faults: readonly Fault[]): Reason[] {
  const place = (fault: Fault): number => target.parameters.indexOf(fault.parameter);
  const sorted = faults.toSorted((a, b) => place(a) - place(b));
  const absent = sorted.filter((fault) => fault.message === undefined).map((fault) => fault.parameter);
  const unset = absent.filter((parameter) => !parameter.direct);
  const geometry = absent.filter((parameter) => parameter.direct);
  const reasons = sorted.flatMap(({ parameter, message }) => (message === undefined ? [] : broken(parameter, message)));
  if (unset.length > 0) reasons.push(plain('dag', `the DAG does not set ${listNames(unset)}`));
  if (geometry.length > 0) {
    reasons.push(plain('absent geometry', `no ${listNames(geometry)}: supply under "direct" in the field set`));
  }
  return reasons;
}

export function joinNotes(first: string, second: string): string {
  return first === '' ? second : second === '' ? first : `${first}; ${second}`;
}

function plain(cause: Reason['cause'], note: string): Reason {
  return { note, heading: note, cause };
}

function broken({ name, direct }: Parameter, message: string): Reason {
  // What follows is advice, which need not be repeated in a million rows.
  const note = FIRST_SENTENCE.exec(message)?.[0] ?? message;
  if (!direct) return plain('dag', note);
  return {
    note,
    heading: DIRECT_HEADINGS[name] ?? `${name} has a value that cannot be modelled`,
    cause: 'direct value',
  };
}

function listNames(parameters: readonly Parameter[]): string {
  const shown = parameters.slice(0, NAMES_SHOWN).map((parameter) => parameter.name);
  const more = parameters.length - shown.length;
  return `${shown.join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
}
