import type { Viz } from '@viz-js/viz';
import { oneLine, type Diagram } from './diagram.js';
import { toDot } from './dot.js';
import { escapeMarkup } from './markup.js';

let graphviz: Promise<Viz> | undefined;

/** One `<svg>` element, which is also a whole file. */
export async function toSvg(diagram: Diagram): Promise<string> {
  graphviz ??= import('@viz-js/viz').then(({ instance }) => instance());
  const drawn = (await graphviz).renderString(toDot(diagram), { format: 'svg' });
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
