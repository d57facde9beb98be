import { COLOURS, framesOf, WIDTHS, wrap, type Arrow, type Box, type Diagram } from './diagram.js';
import { escapeMarkup } from './markup.js';

// Graphviz knows the widths of this font's letters, and every system has it or its double.
const FONT = 'fontname="Arial"';
const INK = '#1c2730';
const QUIET = '#53616c';

export function toDot({ direction, boxes, arrows }: Diagram): string {
  const frames = [...framesOf(boxes)].flatMap(([title, members], index) =>
    title === undefined
      ? members.map(boxLine)
      : [
          `subgraph cluster${index} {`,
          `  graph [label=${label(rows(title, WIDTHS.detail, bold))}, labeljust=l, style=rounded, color="#c9d0d5"]`,
          ...members.map((box) => `  ${boxLine(box)}`),
          '}',
        ],
  );
  const lines = [
    `graph [rankdir=${direction}, nodesep=0.16, ranksep=0.3, pad=0.15, ${FONT}, fontsize=11]`,
    `node [shape=box, style="rounded,filled", margin="0.11,0.06", height=0.3, ${FONT}, fontsize=10, fontcolor="${INK}"]`,
    `edge [color="#8795a0", arrowsize=0.55, ${FONT}, fontsize=9, fontcolor="${INK}"]`,
    ...frames,
    ...arrows.map(arrowLine),
  ];
  return `digraph {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
}

function boxLine({ key, kind, title, details }: Box): string {
  const { fill, stroke } = COLOURS[kind];
  const text = label([...rows(title, WIDTHS.title, bold), ...details.flatMap((d) => rows(d, WIDTHS.detail, quiet))]);
  return `${key} [id=${key}, label=${text}, fillcolor="${fill}", color="${stroke}"]`;
}

function arrowLine({ from, to, label: text = '', dashed }: Arrow): string {
  const lines = rows(text, WIDTHS.label);
  const attributes = [...(lines.length > 0 ? [`label=${label(lines)}`] : []), ...(dashed ? ['style=dashed'] : [])];
  return `${from} -> ${to}${attributes.length === 0 ? '' : ` [${attributes.join(', ')}]`}`;
}

const bold = (text: string): string => `<b>${text}</b>`;
const quiet = (text: string): string => `<font point-size="9" color="${QUIET}">${text}</font>`;

function rows(text: string, width: number, style = (line: string): string => line): string[] {
  // Graphviz expands \N and its kin even in an HTML-like label.
  return wrap(text, width).map((line) => style(escapeMarkup(line).replaceAll('\\', '\\\\')));
}

function label(lines: string[]): string {
  if (lines.length === 0) return '""';
  const cells = lines.map((line) => `<tr><td align="left">${line}</td></tr>`);
  return `<<table border="0" cellspacing="0" cellpadding="1">${cells.join('')}</table>>`;
}
