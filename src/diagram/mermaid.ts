import { COLOURS, framesOf, oneLine, WIDTHS, wrap, type Arrow, type Box, type Diagram } from './diagram.js';

export function toMermaid({ direction, boxes, arrows }: Diagram): string {
  const frames = [...framesOf(boxes)].flatMap(([title, members], index) =>
    title === undefined
      ? members.map(boxLine)
      : [`subgraph frame${index}[${label([oneLine(title)])}]`, ...members.map((box) => `  ${boxLine(box)}`), 'end'],
  );
  const styles = Object.entries(COLOURS).flatMap(([kind, { fill, stroke }]) => {
    const keys = boxes.filter((box) => box.kind === kind).map((box) => box.key);
    // "end" is a keyword, so every class gets a suffix.
    const definition = `classDef ${kind}Box fill:${fill},stroke:${stroke},color:#1c2730`;
    return keys.length === 0 ? [] : [definition, `class ${keys.join(',')} ${kind}Box`];
  });
  const lines = [...frames, ...arrows.map(arrowLine), ...styles];
  return `flowchart ${direction}\n${lines.map((line) => `  ${line}\n`).join('')}`;
}

function boxLine({ key, kind, title, details }: Box): string {
  const text = label([...wrap(title, WIDTHS.title), ...details.flatMap((detail) => wrap(detail, WIDTHS.detail))]);
  if (kind === 'question' || kind === 'draw') return `${key}{{${text}}}`;
  return kind === 'end' ? `${key}([${text}])` : `${key}[${text}]`;
}

function arrowLine({ from, to, label: text = '', dashed }: Arrow): string {
  const lines = wrap(text, WIDTHS.label);
  return `${from} ${dashed ? '-.->' : '-->'}${lines.length === 0 ? '' : `|${label(lines)}|`} ${to}`;
}

/**
 * Mermaid reads HTML, Markdown and even a `direction` statement inside a quoted label. So all ASCII punctuation
 * becomes an entity code, but for a few marks that mean nothing where they stand.
 */
const SYNTAX = /(?![,()/=?]|(?<=\w)[._-](?=[a-z\d]))[!-/:-@[-`{-~\u2060]|(?<=direction) /gi;

/** It looks for maths, icons and its own placeholders after decoding, so an invisible word joiner splits each. */
const MARKERS = /(?<=\$)(?=\$)|(?<=:)(?=fa-)|(?<=[ﬂ¶])/g;

function label(lines: string[]): string {
  const escaped = lines.map((line) =>
    line.replace(MARKERS, '\u2060').replace(SYNTAX, (mark) => `#${mark.charCodeAt(0)};`),
  );
  return `"${escaped.join('<br>') || ' '}"`;
}
