import type { Viz } from '@viz-js/viz';
import { InputError } from '../support/errors.js';
import { count } from '../support/text.js';
import { oneLine, type Diagram } from './diagram.js';
import { toDot } from './dot.js';
import { escapeMarkup } from './markup.js';

/** Past this many arrows a careful layout takes minutes, so crossings are let stand and arrows drawn straight. */
const MOST_TIDY_ARROWS = 1500;
const HASTY = { nslimit: 0.2, nslimit1: 0.2, mclimit: 0.1, splines: 'line' };

let graphviz: Promise<Viz> | undefined;

async function layOut(diagram: Diagram): Promise<string> {
  graphviz ??= import('@viz-js/viz').then(({ instance }) => instance());
  const engine = await graphviz;
  const graphAttributes = diagram.arrows.length > MOST_TIDY_ARROWS ? HASTY : {};
  try {
    return engine.renderString(toDot(diagram), { format: 'svg', graphAttributes });
  } catch (error) {
    // Graphviz recurses along paths, and is in no state to go on once its stack has overflowed.
    graphviz = undefined;
    if (!(error instanceof RangeError || error instanceof WebAssembly.RuntimeError)) throw error;
    const size = count(diagram.boxes.length, 'box', 'boxes');
    throw new InputError(`${size} are too many to lay out as SVG. Draw one --group, or use --format dot or mermaid.`);
  }
}

/** One `<svg>` element, which is also a whole file. */
export async function toSvg(diagram: Diagram): Promise<string> {
  const drawn = await layOut(diagram);
  const notes = new Map(diagram.boxes.map(({ key, note }) => [key, note]));
  const title = (text?: string): string => (text ? `<title>${escapeMarkup(oneLine(text))}</title>` : '');
  return (
    drawn
      .slice(drawn.indexOf('<svg'))
      .replace(/<!--.*?-->\n?/gs, '')
      // Graphviz titles each shape with its key, which a browser would show on hover.
      .replace(/<title>(.*?)<\/title>\n?/g, (_, key: string) => title(notes.get(key)))
      .replace(/(<text [^>]*font-family=")Arial"/g, '$1Arial,Helvetica,sans-serif"')
      .replace('>', () => `>${title(diagram.title)}`)
  );
}
