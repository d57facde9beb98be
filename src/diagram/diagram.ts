export type BoxKind = 'question' | 'draw' | 'values' | 'component' | 'end' | 'missing';

/** Every text here is plain text. Each writer escapes it for its own format. */
export interface Box {
  /** Letters and digits of our own making, so that no outside text is ever an identifier. */
  key: string;
  kind: BoxKind;
  title: string;
  details: string[];
  /** Shown on hover, in SVG. */
  note?: string;
  /** The title of the frame that it stands in. */
  frame?: string;
}

export interface Arrow {
  from: string;
  to: string;
  label?: string;
  dashed?: boolean;
}

export interface Diagram {
  title: string;
  direction: 'LR' | 'TB';
  boxes: Box[];
  arrows: Arrow[];
}

export const COLOURS: Readonly<Record<BoxKind, { fill: string; stroke: string }>> = {
  question: { fill: '#e7f0f8', stroke: '#5b87ad' },
  draw: { fill: '#f3edf9', stroke: '#9379b5' },
  values: { fill: '#ffffff', stroke: '#9aa5ad' },
  component: { fill: '#eaf5ef', stroke: '#5f9c7c' },
  end: { fill: '#f1f3f4', stroke: '#9aa5ad' },
  missing: { fill: '#fcecea', stroke: '#b3362b' },
};

/** The boxes of each frame; those in none come under `undefined`. */
export function framesOf(boxes: readonly Box[]): Map<string | undefined, Box[]> {
  const frames = new Map<string | undefined, Box[]>();
  for (const box of boxes) {
    if (!frames.has(box.frame)) frames.set(box.frame, []);
    frames.get(box.frame)?.push(box);
  }
  return frames;
}

/** Text on one line, with only characters that XML allows. */
export function oneLine(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
    .trim();
}

const MOST_LINES = 4;

/** Breaks text at spaces where it can. What does not fit in a few lines ends in an ellipsis. */
export function wrap(text: string, width: number): string[] {
  const pieces = oneLine(text).match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S{${width}}`, 'gu')) ?? [];
  return pieces.length > MOST_LINES ? [...pieces.slice(0, MOST_LINES - 1), `${pieces[MOST_LINES - 1]}…`] : pieces;
}

/** In characters. */
export const WIDTHS = { title: 32, detail: 48, label: 30 } as const;
