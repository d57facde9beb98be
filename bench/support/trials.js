import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

const at = (path) => join(import.meta.dirname, '../..', path);

/** Field sets with a language model's unedited answers to the flow's prompts. */
export const TRIALS = {
  massachusetts: {
    fields: at('../shared/conformance/ma-working.fields.yaml'),
    answers: at('bench/trials/massachusetts'),
  },
  commercial: { fields: at('bench/trials/commercial.fields.yaml'), answers: at('bench/trials/commercial') },
  european: { fields: at('bench/trials/european.fields.yaml'), answers: at('bench/trials/european') },
  millbrook: { fields: at('examples/millbrook/fields.yaml'), answers: at('examples/millbrook/model-written') },
};

/** A model that gives the recorded answers, and keeps each request with its answer in `exchanges`. */
export function replay({ answers }) {
  const exchanges = [];
  return {
    id: 'recorded:model-written',
    exchanges,
    async complete(request) {
      const text = await readFile(join(answers, `${request.label}.answer.json`), 'utf8');
      exchanges.push({ request, text });
      return { text, truncated: false, usage: null };
    },
  };
}
