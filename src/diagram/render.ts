import { extname } from 'node:path';
import { InputError } from '../support/errors.js';
import type { Diagram } from './diagram.js';
import { toDot } from './dot.js';
import { toMermaid } from './mermaid.js';
import { toSvg } from './svg.js';

const WRITERS = { mermaid: toMermaid, dot: toDot, svg: toSvg } as const;

export type DiagramFormat = keyof typeof WRITERS;

const EXTENSIONS = new Map<string, DiagramFormat>([
  ['.mmd', 'mermaid'],
  ['.mermaid', 'mermaid'],
  ['.dot', 'dot'],
  ['.gv', 'dot'],
  ['.svg', 'svg'],
]);

export async function renderDiagram(diagram: Diagram, format: DiagramFormat): Promise<string> {
  return WRITERS[format](diagram);
}

/** The format that was asked for, else the one that the file's extension names, else Mermaid. */
export function chooseFormat({ format, out }: { format?: DiagramFormat; out?: string }): DiagramFormat {
  if (out === undefined) return format ?? 'mermaid';
  const named = EXTENSIONS.get(extname(out).toLowerCase());
  if (named !== undefined && format !== undefined && named !== format) {
    throw new InputError(`--format is ${format}, but the name ${out} says ${named}. Change one, or drop --format.`);
  }
  const chosen = format ?? named;
  if (chosen !== undefined) return chosen;
  throw new InputError(`The name ${out} gives no diagram format. End it in .mmd, .dot or .svg, or add --format.`);
}
