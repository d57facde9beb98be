import jsonc, { type ParseError } from 'jsonc-parser';
import { straightenJson } from '../support/straighten-json.js';
import { quote } from '../support/text.js';

type Parsed = { value: unknown } | { problem: string };

const DEEPEST = 64;
const REASONING_START = /^\s*<(?:think|thinking|reasoning)>/i;
const REASONING_END = /<\/(?:think|thinking|reasoning)>/i;
const FENCED = /^[ \t]*```.*\n([^]*?)(?:^[ \t]*```[ \t\r]*$|$(?![^]))/gm;

interface Span {
  text: string;
  closed: boolean;
  depth: number;
}

/** The outermost objects and lists in a text. One that is never closed runs to the end, and hides its parts. */
function* jsonSpans(text: string): Generator<Span> {
  const opening = /(?:\[\s*)?\{\s*["'}/]|\{\s*\w+\s*:/g;
  const token = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|\/\/.*|[{}[\]]/g;
  for (let start = opening.exec(text); start !== null; start = opening.exec(text)) {
    let [open, depth] = [0, 0];
    token.lastIndex = start.index;
    for (let found = token.exec(text); found !== null; found = token.exec(text)) {
      if (found[0] === '{' || found[0] === '[') depth = Math.max(depth, ++open);
      else if ((found[0] === '}' || found[0] === ']') && --open === 0) break;
    }
    opening.lastIndex = open === 0 ? token.lastIndex : text.length;
    yield { text: text.slice(start.index, opening.lastIndex), closed: open === 0, depth };
  }
}

function parseSpan({ text, closed, depth }: Span): Parsed {
  if (!closed) return { problem: 'The JSON ends before all of its brackets are closed.' };
  if (depth > DEEPEST) return { problem: `The JSON is nested more than ${DEEPEST} levels deep.` };
  const errors: ParseError[] = [];
  const tree = jsonc.parseTree(text, errors, { allowTrailingComma: true });
  const [first] = errors;
  // The library's objects have no prototype, which keeps `__proto__` an ordinary key; the clone gives them one.
  if (first === undefined) return { value: structuredClone(tree && jsonc.getNodeValue(tree)) };
  const near = quote(text.slice(Math.max(0, first.offset - 30), first.offset + 30));
  return { problem: `The JSON is not valid (${jsonc.printParseErrorCode(first.error)} near ${near}).` };
}

/** A model may quote a fragment, or correct itself: the answer is the last span of a size with the largest. */
function answerIn(text: string): Span | undefined {
  const fenced = [...text.matchAll(FENCED)].flatMap(([, code = '']) => [...jsonSpans(straightenJson(code))]);
  // Curly quotes are straightened from the first bracket on, since prose may leave one open.
  const loose = (): Span[] => [...jsonSpans(straightenJson(text.slice(Math.max(0, text.search(/\[\s*\{|\{/)))))];
  const spans = fenced.length > 0 ? fenced : loose();
  const largest = spans.reduce((most, span) => Math.max(most, span.text.length), 0);
  return spans.findLast((span) => span.text.length >= largest / 2);
}

/** The JSON in a model's answer, whatever reasoning, fences or prose surround it. JSON cut short is never closed. */
export function parseAnswer(text: string): Parsed {
  const whole = answerIn(text);
  const end = REASONING_END.exec(text);
  const isReasoning = REASONING_START.test(text);
  if (end === null && isReasoning) return { problem: 'The answer ends inside its reasoning, before any JSON.' };
  const isSurelyJson = whole?.closed === true || /^\s*(?:[{[]|```)/.test(text);
  const isTagQuoted = end !== null && !isReasoning && isSurelyJson && whole?.text.includes(end[0]);
  const span = end === null || isTagQuoted ? whole : answerIn(text.slice(end.index + end[0].length));
  if (span !== undefined) return parseSpan(span);
  return { problem: text.trim() === '' ? 'The answer is empty.' : 'The answer holds no JSON object.' };
}
