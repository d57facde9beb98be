import { DRAW_PREFIX } from '../../decision/graph.js';
import { inWords } from '../wording.js';
import { cutCells, domainOf, type Arm, type Cell } from './cells.js';
import { describeShares, rankShares, type Answer, type Citation, type Leaf, type Path, type Shares } from './path.js';

/** A question that a rule asks and that has more than one answer. */
export interface Fork {
  readonly field: string;
  readonly reason?: string;
  readonly citations: readonly Citation[];
  readonly options: readonly Arm<Answer>[];
}

/** An answer given, with the values of the field that remain. */
export interface Step extends Arm<Answer> {
  readonly field: string;
}

export type Outcome =
  | { readonly fork: Fork; readonly steps: readonly Step[] }
  | { readonly leaf: Leaf; readonly citations: readonly Citation[] };

/** Runs a rule with the answers given so far, up to its leaf or to the first question that is still open. */
export function explore(rule: (path: Path) => Leaf, given: readonly Step[]): Outcome {
  const steps = [...given];
  let asked = 0;
  let citations: Citation[] = [];
  let open: Fork | undefined;

  // Past an open question the rule runs on with any answers, and its result is dropped.
  function answerTo(pose: () => Fork): Answer {
    const known = open === undefined ? steps[asked++] : undefined;
    if (known !== undefined) return known.target;
    const fork = pose();
    const [first] = fork.options;
    if (first === undefined) throw new Error(`The question about ${fork.field} has no answer.`);
    if (fork.options.length > 1) open ??= fork;
    else if (open === undefined) steps.push({ field: fork.field, ...first });
    return first.target;
  }

  const leaf = rule({
    ask(field, answer, cuts = []) {
      if (open !== undefined) return answer(undefined);
      return answerTo(() => {
        const remaining = steps.findLast((step) => step.field === field.name)?.cells ?? domainOf(field);
        const options = optionsOf(cutCells(remaining, cuts, field.max_value), (cell) => answer(cell.value));
        return { field: field.name, citations: [], options };
      }) as ReturnType<typeof answer>;
    },
    draw<T extends string>(name: string, shares: Shares<T>, reason: string) {
      const cited = citations;
      citations = [];
      return answerTo(() => ({
        field: DRAW_PREFIX + name,
        reason: `Draws ${inWords(name)}: ${describeShares(shares, inWords)}. ${reason}`,
        citations: cited,
        options: drawOptions(shares),
      })) as T;
    },
    cite: (citation) => citations.push(citation),
  });
  return open === undefined ? { leaf, citations } : { fork: open, steps };
}

function optionsOf(cells: readonly Cell[], answerOf: (cell: Cell) => Answer): Arm<Answer>[] {
  const byAnswer = new Map<Answer, Cell[]>();
  for (const cell of cells) {
    const answer = answerOf(cell);
    byAnswer
      .set(answer, byAnswer.get(answer) ?? [])
      .get(answer)
      ?.push(cell);
  }
  return [...byAnswer].map(([target, members]) => ({ cells: members, target }));
}

/** Slices of [0, 1). The most likely option is last and also takes a missing draw. */
function drawOptions(shares: Shares): Arm<Answer>[] {
  const ranked = rankShares(shares);
  let total = 0;
  return ranked.flatMap(([target, share], index): Arm<Answer>[] => {
    const value = Math.round(total * 1000) / 1000;
    total += share;
    if (index === ranked.length - 1) return [{ cells: [{ value, below: Infinity }, { value: undefined }], target }];
    const below = Math.round(total * 1000) / 1000;
    return below > value ? [{ cells: [{ value, below }], target }] : [];
  });
}
