import type { Problem } from '../documents/typed.js';
import type { Path } from '../schema/json-schema.js';
import { quote } from '../support/text.js';

/** An id names a folder, which must stay inside --out and mean the same on every system. */
const FAULTS: readonly (readonly [pattern: RegExp, fault: string])[] = [
  [/[/\\:*?"<>|\p{C}]/u, 'holds an invisible character or one of / \\ : * ? " < > |'],
  [/^[.\s]|[.\s]$/, 'starts or ends with a dot or a space'],
  [/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i, 'is a name that Windows reserves'],
  [/^.{64}/su, 'is longer than 63 characters'],
];

export function idProblems(
  jobs: readonly { id?: string; name?: string }[],
  placeOf: (index: number) => Path,
): Problem[] {
  const taken = new Map<string, string>();
  return jobs.flatMap(({ id: given, name }, index) => {
    const id = given ?? name;
    if (id === undefined) return [{ path: placeOf(index), message: "needs an id, which names the job's folder." }];
    const path = [...placeOf(index), given === undefined ? 'name' : 'id'];

    const fault = FAULTS.find(([pattern]) => pattern.test(id))?.[1];
    if (fault) return [{ path, message: `${quote(id)} cannot name a folder: it ${fault}. Give the job a plainer id.` }];

    // Windows and macOS ignore case, and macOS also how an accent is encoded.
    const folded = id.normalize().toUpperCase().toLowerCase();
    const rival = taken.get(folded);
    taken.set(folded, id);
    if (rival === undefined) return [];
    return [{ path, message: `${quote(id)} would share a folder with the job ${quote(rival)}. Give each its own id.` }];
  });
}
