import { escapeMarkup } from '../diagram/markup.js';

/** Markup that is safe to put in the page. All other text is escaped on its way in. */
export class Html {
  constructor(readonly markup: string) {}
}

export type Content = Html | string | number | false | null | undefined | readonly Content[];

/** Values may stand between tags or in double-quoted attributes. */
export function html(template: TemplateStringsArray, ...values: Content[]): Html {
  const parts = template.map((part, index) => part.replace(/\s+/g, ' ') + markupOf(values[index]));
  return new Html(parts.join('').trim());
}

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (content === false || content === null || content === undefined) return '';
  return typeof content === 'object' ? content.map(markupOf).join('') : escapeMarkup(String(content));
}
