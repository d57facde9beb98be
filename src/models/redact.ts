const MARK = '[key]';
/** A run of this many of a key's characters is no coincidence. */
const TELLING_RUN = 8;
const MASK = /\*\*|\.\.\.|…/;

function withoutRuns(text: string, key: string): string {
  const runs = new Set(
    Array.from({ length: key.length - TELLING_RUN + 1 }, (_, at) => key.slice(at, at + TELLING_RUN)),
  );
  const kept: string[] = [];
  let end = -1;
  for (let at = 0; at + TELLING_RUN <= text.length; at++) {
    if (!runs.has(text.slice(at, at + TELLING_RUN))) continue;
    if (at > end) kept.push(text.slice(Math.max(0, end), at), MARK);
    end = at + TELLING_RUN;
  }
  return kept.join('') + text.slice(Math.max(0, end));
}

const isEndOf = (key: string, word: string): boolean =>
  word.length >= 4 && (key.startsWith(word) || key.endsWith(word));

/** Takes a key, and what servers show of one (`sk-ab****wxyz`), out of an answer. A short dummy key is a mere word. */
export function redactAnswer(text: string, key: string | undefined): string {
  if (key === undefined || key.length < TELLING_RUN) return text;
  // Local servers are given keys such as `sk-no-key-required`, whose parts are ordinary words in an answer.
  if (/^[a-z_-]+$/.test(key)) return text.replaceAll(key, MARK);
  return withoutRuns(text, key).replace(/[\w-]+/g, (word, at: number, whole: string) => {
    if (!isEndOf(key, word)) return word;
    const after = at + word.length;
    return MASK.test(`${whole.slice(Math.max(0, at - 3), at)} ${whole.slice(after, after + 3)}`) ? MARK : word;
  });
}

/** Stricter, since a lost word does no harm in a message: any word that starts or ends the key goes too. */
export function redactMessage(text: string, key: string | undefined): string {
  if (key === undefined) return text;
  return withoutRuns(text, key).replace(/[\w-]+/g, (word) => (isEndOf(key, word) ? MARK : word));
}
