import type { FanInConfig, FanOutNode } from './schemas.js';
import { callNode, collectErrors, type PlacementOutcome, type Scope } from './scope.js';
import type { NodeStateInterface } from './state.js';

/** The source items, by the output that each gave. */
type Buckets = Map<string, unknown[]>;

export async function runFanOut<TState extends NodeStateInterface, TServices>(
  scope: Scope<TState, TServices>,
  placement: FanOutNode,
): Promise<PlacementOutcome<TState>> {
  const items: unknown = scope.accessor.get(scope.state, placement.source);
  if (!Array.isArray(items) || items.length === 0) return { output: 'empty', skipped: true };

  const buckets: Buckets = new Map();
  const batchSize = placement.concurrency ?? items.length;
  // Batches go in lock step, and the signal is not looked at between them.
  for (let start = 0; start < items.length; start += batchSize) {
    const batch: unknown[] = items.slice(start, start + batchSize);
    const outputs = await Promise.all(Array.from(batch, (item, at) => runItem(scope, placement, item, start + at)));
    outputs.forEach((output, at) => {
      const bucket = buckets.get(output) ?? [];
      bucket.push(batch[at]);
      buckets.set(output, bucket);
    });
  }

  await fanIn(scope, placement.fanIn, buckets);
  if (!buckets.has('success')) return { output: 'all-error' };
  return { output: buckets.size === 1 ? 'all-success' : 'partial' };
}

/** The clone is dropped afterwards. The item is not copied, so writing to it is how a node hands work back. */
async function runItem<TState extends NodeStateInterface, TServices>(
  scope: Scope<TState, TServices>,
  { name, node, itemKey = 'currentItem' }: FanOutNode,
  item: unknown,
  index: number,
): Promise<string> {
  const state = scope.state.clone() as TState;
  state.setMetadata(itemKey, item);
  state.setMetadata('itemIndex', index);
  const result = await callNode({ ...scope, state }, node, name);
  collectErrors(scope.state, result);
  return result.output;
}

async function fanIn<TState extends NodeStateInterface, TServices>(
  scope: Scope<TState, TServices>,
  { strategy, target, partitions = {}, customNode }: FanInConfig,
  buckets: Buckets,
): Promise<void> {
  const { state, accessor } = scope;
  const append = (path: string, items: unknown[] = []): void => {
    const earlier = accessor.get(state, path);
    accessor.set(state, path, Array.isArray(earlier) ? [...earlier, ...items] : items);
  };

  if (strategy === 'append' && target !== undefined) {
    append(target, [...buckets.values()].flat());
  } else if (strategy === 'partition') {
    for (const [output, path] of Object.entries(partitions)) append(path, buckets.get(output));
  } else if (strategy === 'custom' && customNode !== undefined) {
    state.setMetadata('fanInResults', Object.fromEntries(buckets));
    // Its output and its returned errors are both ignored.
    await callNode(scope, customNode, customNode);
  }
}
