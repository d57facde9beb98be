/** How a flow's `source`, `target`, `partitions` and `stateMapping` paths reach into the state. */
export interface StateAccessor {
  get(state: object, path: string): unknown;
  set(state: object, path: string, value: unknown): void;
}

type Holder = Record<string, unknown>;

/** Follows getters, but what every object inherits (`constructor`, `__proto__`) counts as absent. */
export function readProperty(holder: unknown, key: string): unknown {
  if (holder === null || holder === undefined) return undefined;
  return key in Object.prototype && !Object.hasOwn(holder, key) ? undefined : (holder as Holder)[key];
}

/** Follows setters, but `__proto__` is an ordinary key. */
export function writeProperty(holder: unknown, key: string, value: unknown): void {
  if (key === '__proto__') {
    Object.defineProperty(holder, key, { value, writable: true, enumerable: true, configurable: true });
  } else {
    (holder as Holder)[key] = value;
  }
}

/** Reads `a.b.c` as nested properties. Writing creates missing parents, and throws on a `null` one. */
export class DottedPathAccessor implements StateAccessor {
  get(state: object, path: string): unknown {
    return path.split('.').reduce(readProperty, state as unknown);
  }

  set(state: object, path: string, value: unknown): void {
    let holder: unknown = state;
    for (const key of path.split('.').slice(0, -1)) {
      if (readProperty(holder, key) === undefined) writeProperty(holder, key, {});
      holder = readProperty(holder, key);
    }
    writeProperty(holder, path.slice(path.lastIndexOf('.') + 1), value);
  }
}
