import { createDecoder, type DecodeOptions, type Decoder } from '../../support/decode.js';
import { quote } from '../../support/text.js';
import type { ReadContext } from '../reader.js';
import type { Source } from './source.js';

interface TextChunk {
  readonly text: string;
  readonly progress: number;
  readonly isLast: boolean;
}

export function decodeOptions(source: Source, { encoding, notify }: ReadContext): DecodeOptions {
  const onGuess = (word: string): void =>
    notify(`The text is not UTF-8, so it is read as Windows-1252, as in ${quote(word)}. If not, give --encoding.`);
  return { encoding, source: source.name, onGuess };
}

/** Always ends with a chunk that `isLast`, which may be empty. */
export async function* textChunks(source: Source, options: DecodeOptions): AsyncGenerator<TextChunk> {
  let decoder: Decoder | undefined;
  for await (const { bytes, progress } of source.chunks()) {
    decoder ??= createDecoder(bytes, options);
    yield { text: decoder.write(bytes), progress, isLast: false };
  }
  yield { text: decoder?.end() ?? '', progress: 1, isLast: true };
}

const SHORTEST_SLICE = 13;

/** V8 keeps a longer substring as a view, so one kept cell would pin its whole chunk. Joining forces a copy. */
export function detached(text: string): string {
  return text.length < SHORTEST_SLICE ? text : ` ${text}`.slice(1);
}
