import { DAG_FORMAT_VERSION, type DecisionDag } from '../decision/format.js';
import type { FieldSet } from '../fields/format.js';
import type { Target } from '../target/types.js';
import { draftNotices } from './notices.js';
import { readStock, type Stock } from './stock.js';
import { sourceOf } from './tables.js';
import { topicsFor } from './topics/index.js';
import type { Topic } from './topics/topic.js';
import { emitTrees } from './tree/emit.js';
import { growTree, type TreeNode } from './tree/grow.js';
import type { Leaf, Path } from './tree/path.js';

export interface ReferenceDraft {
  dag: DecisionDag;
  /** The tables that it cites, each with its credit. */
  sources: string[];
  /** What was borrowed, guessed or not understood. */
  notices: string[];
}

const CELLS_LISTED = 6;

/** The topic's rule, setting only the given parameters. */
export function ruleFor(topic: Topic, stock: Stock, parameters: readonly string[]): (path: Path) => Leaf {
  const names = stock.target.parameters
    .map(({ name }) => name)
    .filter((name) => parameters.includes(name) && topic.parameters.includes(name));
  return ({ ask, draw, cite }) => {
    const { name, reason, values } = topic.decide({ ask, draw, cite, stock });
    return { name, reason, values: Object.fromEntries(names.map((parameter) => [parameter, values[parameter]!])) };
  };
}

function describeSources({ cited }: TreeNode, stock: Stock): string {
  if (cited.size === 0) return '';
  const tables = [...cited].map(([table, cells]) => {
    const more = cells.size > CELLS_LISTED ? ` and ${cells.size - CELLS_LISTED} more` : '';
    return `${sourceOf(table, { brief: true })}, ${[...cells].slice(0, CELLS_LISTED).join(', ')}${more}`;
  });
  return [` Source: ${tables.join('; ')}.`, stock.place.borrowed].filter(Boolean).join(' ');
}

/** A DAG that sets exactly these parameters for every row of the field set, from the reference tables. */
export function draftFromReference(fieldSet: FieldSet, target: Target, parameters: string[]): ReferenceDraft {
  const stock = readStock(fieldSet, target);
  const topics = topicsFor(parameters);
  const trees = topics.map((topic) => ({ ...topic, root: growTree(ruleFor(topic, stock, parameters)) }));
  const tables = new Set<string>();
  const graph = emitTrees(trees, (node) => {
    for (const table of node.cited.keys()) tables.add(table);
    return describeSources(node, stock);
  });
  const { region, zone, borrowed } = stock.place;
  const place = zone === undefined ? region : `${region}, climate zone ${zone}`;
  const description = [`Computed for ${place} from reference tables, with no language model.`, borrowed];
  return {
    dag: {
      format_version: DAG_FORMAT_VERSION,
      target: target.id,
      description: description.filter(Boolean).join(' '),
      ...graph,
    },
    sources: [...tables].map((table) => sourceOf(table)),
    notices: draftNotices(stock, topics, parameters),
  };
}
