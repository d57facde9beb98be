import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseAnswer } from '../../src/models/answer-text.js';

const VALUE = { note: 'a } and ``` and </think> and “this” # too', list: [{ a: 1 }] };
const TEXT = JSON.stringify(VALUE, null, 2);

describe('parseAnswer', () => {
  it.each([
    ['bare', TEXT],
    ['fenced', `\`\`\`json\n${TEXT}\n\`\`\``],
    ['in a fence left open', `\`\`\`\n${TEXT}`],
    ['in a fence on one line', `\`\`\`json ${JSON.stringify(VALUE)} \`\`\``],
    ['among prose', `A 6" wall {see below}:\n${TEXT}\nI left out {"a": 2}.`],
    ['after reasoning', `<think>Perhaps {"note": "${'x'.repeat(400)}</think>\n${TEXT}`],
    ['after a lone closing tag', `Perhaps {"note": "${'x'.repeat(400)}"}.</think>\n${TEXT}`],
    ['after a first try', `\`\`\`\n${TEXT.replace('1', '2')}\n\`\`\`\nCorrected:\n\`\`\`\n${TEXT}\n\`\`\``],
    ['with a comment and a trailing comma', TEXT.replace('"a": 1', '"a": 1, // it\'s } fine')],
  ])('finds JSON %s', (_title, text) => {
    expect(parseAnswer(text)).toEqual({ value: VALUE });
  });

  it.each([
    ['', /empty/],
    ['Gas, I think.', /no JSON/],
    ['<think>{"a": 1}', /inside its reasoning/],
    ['{"a": gas}', /not valid.*gas/],
    ['{"a":'.repeat(5000) + '1' + '}'.repeat(5000), /nested/],
  ])('says what is wrong with an answer (%#)', (text, problem) => {
    expect(parseAnswer(text).problem).toMatch(problem);
  });

  it('never makes a value of an answer cut short', () => {
    for (let end = 0; end < TEXT.length; end++) expect(parseAnswer(TEXT.slice(0, end))).toHaveProperty('problem');
  });

  it('reads any JSON object as JSON.parse does', () => {
    const keys = fc.oneof(fc.string(), fc.constant('__proto__'));
    const property = fc.property(
      fc.dictionary(keys, fc.jsonValue({ maxDepth: 3, stringUnit: 'grapheme' })),
      (value) => {
        const text = JSON.stringify(value);
        expect(JSON.stringify(parseAnswer(text).value)).toBe(text);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
