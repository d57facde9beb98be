const STRAIGHT_STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?/;
const CURLY_STRING = /[“”„](.*?)(?:[“”"](?=\s*(?:[,:\]}]|\/[/*]|$))|$)/;
const TOKENS = new RegExp(
  `${STRAIGHT_STRING.source}|//.*|/\\*[^]*?(?:\\*/|$(?![^]))|${CURLY_STRING.source}|\u00A0|#.*`,
  'gm',
);

/** Undoes what a word processor does to quotes and spaces, and drops `#` comments. Text in straight quotes is kept. */
export function straightenJson(text: string): string {
  if (!/[“”„\u00A0#]/.test(text)) return text;
  return text.replace(TOKENS, (token, curly: string | undefined) => {
    if (curly !== undefined) return `"${curly.replace(/\\[“”]/g, '\\"')}"`;
    return token === '\u00A0' || token.startsWith('#') ? ' ' : token;
  });
}
