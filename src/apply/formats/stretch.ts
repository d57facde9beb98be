import { isConstant, type Column } from '../columns.js';
import { toPiece, WORD, type ByteBuffer } from './byte-buffer.js';
import type { Dialect } from './dialects.js';

/** Adjacent columns that one block decides, with any constant ones among them: a text for each option of the block. */
interface Run {
  block: number | undefined;
  texts: string[];
}

/** A stretch of a line whose bytes can all be prepared, because it ends where a building's own value starts. */
export class Stretch {
  /** For each run: its block, the mask that hides the choice from a constant run, its first piece and their words. */
  readonly #plan: Int32Array;
  readonly #starts: Int32Array;
  readonly #lengths: Int32Array;
  readonly #words: Float64Array;
  readonly #room: number;

  /** `column` is the uncoded column that follows, if any. */
  constructor(
    runs: readonly Run[],
    readonly column: number | undefined,
  ) {
    const [plan, starts, lengths, words]: [number[], number[], number[], number[]] = [[], [], [], []];
    let room = 0;
    for (const { block, texts } of runs) {
      const pieces = texts.map(toPiece);
      const most = pieces.reduce((longest, piece) => Math.max(longest, piece.words.length), 0);
      plan.push(block ?? 0, block === undefined ? 0 : -1, starts.length, most);
      room += most * WORD;
      for (const piece of pieces) {
        starts.push(words.length);
        lengths.push(piece.length);
        for (const word of piece.words) words.push(word);
      }
    }
    this.#plan = Int32Array.from(plan);
    this.#starts = Int32Array.from(starts);
    this.#lengths = Int32Array.from(lengths);
    this.#words = new Float64Array(words.length + room / WORD);
    this.#words.set(words);
    this.#room = room;
  }

  /** Copies as much as a run's longest piece whichever is chosen, as a loop of varying length is far slower. */
  write(buffer: ByteBuffer, choices: Int32Array, stride: number, row: number): void {
    const view = buffer.reserve(this.#room);
    const plan = this.#plan;
    const words = this.#words;
    let end = buffer.length;
    for (let run = 0; run < plan.length; run += 4) {
      const piece = plan[run + 2]! + (choices[plan[run]! * stride + row]! & plan[run + 1]!);
      const start = this.#starts[piece]!;
      const count = plan[run + 3]!;
      for (let word = 0; word < count; word++) view.setFloat64(end + word * WORD, words[start + word]!, true);
      end += this.#lengths[piece]!;
    }
    buffer.length = end;
  }
}

export function planLine(columns: readonly Column[], dialect: Dialect): Stretch[] {
  const stretches: Stretch[] = [];
  const runs: Run[] = [];
  const begin = (): Run => runs[runs.push({ block: undefined, texts: [''] }) - 1]!;
  let run = begin();
  const append = (text: (option: number) => string): void => {
    run.texts = run.texts.map((before, option) => before + text(option));
  };
  for (const [index, column] of columns.entries()) {
    const { coding } = column;
    append(() => dialect.lead(column, index));
    if (coding === undefined) {
      stretches.push(new Stretch(runs.splice(0), index));
      run = begin();
    } else if (isConstant(column)) {
      append(() => dialect.spell(coding.options[0]!));
    } else {
      if (run.block !== undefined && run.block !== coding.block) run = begin();
      if (run.block === undefined) run.texts = coding.options.map(() => run.texts[0]!);
      run.block = coding.block;
      append((option) => dialect.spell(coding.options[option]!));
    }
  }
  append(() => dialect.lineEnd);
  return [...stretches, new Stretch(runs, undefined)];
}
