import type { FieldSet } from '../fields/format.js';
import { count } from '../support/text.js';
import type { Finding, Witness } from './findings.js';
import type { Scope, Standard } from './scope.js';
import { joinColumns, type Buildings, type Column } from './symbolic/buildings.js';
import { ALL_ROWS, type Diagram, type Diagrams, type Rows } from './symbolic/diagrams.js';
import type { Execution } from './symbolic/execution.js';
import type { RowSpace } from './symbolic/row-space.js';

/** The cause that each row suffers from, if any. */
export type Causes = Diagram<string | undefined>;

/** A finding and, where it is about rows, which: those for which `causes` gives one of `keys`. */
export interface Evidence {
  readonly finding: Finding;
  readonly rows?: { readonly causes: Causes; readonly keys: readonly string[] };
}

export interface Charge {
  readonly code: string;
  readonly severity: Finding['severity'];
  readonly causes: Causes;
  /** The nodes that set these parameters, for the rows concerned, are at fault. */
  readonly blames: readonly string[];
  describe(cause: string, witness: Witness): Pick<Finding, 'message' | 'parameter'> & Partial<Finding>;
}

/** How many findings one check may give; the last stands for all further causes. */
const MAX_FINDINGS = { error: 12, warning: 1 };

/** What the checks of one DAG share: its values for every row, and the way from faulty rows to findings. */
export class Inquiry {
  readonly space: RowSpace;
  readonly diagrams: Diagrams;
  readonly #values = new Map<string, Diagram<unknown>>();
  readonly #columns = new Map<string, Column>();

  constructor(
    readonly execution: Execution,
    readonly fieldSet: FieldSet,
    readonly scope: Scope,
    private readonly rows: Rows = ALL_ROWS,
  ) {
    this.space = execution.space;
    this.diagrams = execution.space.diagrams;
  }

  /** An inquiry into these rows alone. A fault's suspects are mostly few, and far cheaper to follow than all rows. */
  among(rows: Rows): Inquiry {
    return rows === this.rows ? this : new Inquiry(this.execution, this.fieldSet, this.scope, rows);
  }

  /** As the DAG sets it. */
  valueOf(name: string): Diagram<unknown> {
    if (!this.#values.has(name)) this.#values.set(name, this.execution.valueOf(name, this.rows));
    return this.#values.get(name)!;
  }

  /** As the model gets it. Values below the standard have findings of their own, and are left out. */
  column(name: string, standard: Standard): Column {
    const key = `${standard} ${name}`;
    if (!this.#columns.has(key)) {
      this.#columns.set(
        key,
        this.diagrams.map(this.valueOf(name), (value) => this.scope.usable(name, value, standard)),
      );
    }
    return this.#columns.get(key)!;
  }

  buildings(names: readonly string[], standard: Standard): Buildings {
    return joinColumns(this.diagrams, names, (name) => this.column(name, standard));
  }

  /** One finding for each cause. */
  report({ code, severity, causes: anywhere, blames, describe }: Charge): Evidence[] {
    const causes = this.diagrams.choose(this.rows, anywhere, this.diagrams.constant(undefined));
    const witnesses = this.space.witnesses(causes);
    const found = [...witnesses.keys()].filter((cause) => cause !== undefined);
    if (found.length === 0) return [];
    const culprits = this.#culprits(causes, blames);
    const most = MAX_FINDINGS[severity];
    return found.slice(0, most).map((cause, index) => {
      const keys = index < most - 1 ? [cause] : found.slice(index);
      const witness = witnesses.get(cause)!();
      const node_ids = [...new Set(keys.flatMap((key) => culprits.get(key) ?? []))];
      const { message, ...details } = describe(cause, witness);
      const more = keys.length > 1 ? ` The nodes named have ${count(keys.length - 1, 'more case')} like it.` : '';
      return {
        finding: { code, severity, message: message + more, node_ids, witness, ...details },
        rows: { causes, keys },
      };
    });
  }

  #culprits(causes: Causes, blames: readonly string[]): Map<string, string[]> {
    const culprits = new Map<string, string[]>();
    for (const winner of new Set(blames.map((name) => this.execution.winnerOf(name, this.rows)))) {
      this.diagrams.combine(causes, winner, (cause, node) => {
        if (cause === undefined || node === undefined) return;
        if (!culprits.has(cause)) culprits.set(cause, []);
        culprits.get(cause)!.push(node.id);
      });
    }
    return culprits;
  }
}
