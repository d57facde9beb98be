import { schemaProblems } from '../schema/validate.js';
import { parseAnswer } from './answer-text.js';
import type { ModelRequest, OutputMode } from './model.js';
import type { CapParameter, Provider } from './providers.js';

const MODES: readonly OutputMode[] = ['json_schema', 'json_object', 'prompt'];
const MODE_NAMES = { json_schema: 'a strict schema', json_object: 'JSON mode', prompt: 'the prompt alone' };
/** Models that take `reasoning_effort: low`, which leaves more of a tight cap for the answer. */
const CAN_THINK_LESS = /gpt-oss/;

export interface ChatBody {
  model: string;
  messages: { role: 'system' | 'user'; content: string }[];
  response_format?: { type: OutputMode; json_schema?: object };
  reasoning_effort?: 'low';
  max_completion_tokens?: number;
  max_tokens?: number;
}

export function schemaInstruction(schema: object): string {
  return `Answer with one JSON object that fits this JSON Schema, and nothing else:\n${JSON.stringify(schema)}`;
}

export const modeOf = (body: ChatBody): OutputMode => body.response_format?.type ?? 'prompt';

/** How a request is worded for one server. It starts from the preset, and remembers what the server refuses. */
export class Dialect {
  private mode: OutputMode = 'json_schema';
  private enforcesSchema: boolean;
  private readonly capParameters: CapParameter[];
  private readonly refused = new Set<string>();

  constructor(
    { enforcesSchema, capParameter }: Provider,
    private readonly modelName: string,
  ) {
    this.enforcesSchema = enforcesSchema;
    this.capParameters = [capParameter, capParameter === 'max_tokens' ? 'max_completion_tokens' : 'max_tokens'];
  }

  /** The request without its output cap. */
  question({ system, user, schema, schemaName: name }: ModelRequest): ChatBody {
    const isEnforced = this.mode === 'json_schema' && this.enforcesSchema;
    const body: ChatBody = {
      model: this.modelName,
      messages: [
        { role: 'system', content: isEnforced ? system : `${system}\n\n${schemaInstruction(schema)}` },
        { role: 'user', content: user },
      ],
    };
    if (this.mode === 'json_object') body.response_format = { type: this.mode };
    if (this.mode === 'json_schema')
      body.response_format = { type: this.mode, json_schema: { name, strict: true, schema } };
    return body;
  }

  withCap(question: ChatBody, cap: number, isTight: boolean): ChatBody {
    const body = { ...question };
    const parameter = this.capParameters.find((name) => !this.refused.has(name));
    if (parameter !== undefined) body[parameter] = cap;
    if (isTight && CAN_THINK_LESS.test(body.model) && !this.refused.has('reasoning_effort'))
      body.reasoning_effort = 'low';
    return body;
  }

  /** Says what changes, or nothing when the request had no such parameter. */
  dropParameter(sent: ChatBody, parameter: 'cap' | 'reasoning_effort'): string | undefined {
    const name = (parameter === 'cap' ? this.capParameters : [parameter]).find((candidate) => candidate in sent);
    if (name === undefined) return undefined;
    this.refused.add(name);
    return `${name} is no longer sent`;
  }

  /** Says what changes, or nothing when no step is left. Concurrent calls refused alike take one step between them. */
  stepDown(sent: ChatBody): string | undefined {
    const next = MODES[MODES.indexOf(modeOf(sent)) + 1];
    if (next === undefined) return undefined;
    if (this.mode === modeOf(sent)) this.mode = next;
    return `${MODE_NAMES[next]} is used in place of ${MODE_NAMES[modeOf(sent)]}`;
  }

  /** A whole answer that breaks the schema shows that the server ignores it, so later prompts spell it out. */
  noteAnswer(text: string, schema: object): void {
    if (!this.enforcesSchema || this.mode !== 'json_schema') return;
    const parsed = parseAnswer(text);
    this.enforcesSchema = 'value' in parsed && schemaProblems(schema, parsed.value).length === 0;
  }
}
