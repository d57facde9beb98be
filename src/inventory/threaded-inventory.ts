import { on } from 'node:events';
import { stat } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { FieldSet } from '../fields/format.js';
import { InputError } from '../support/errors.js';
import type { BuildingBatch, Inventory, SetAside } from './buildings.js';
import type { InventoryOptions } from './open-inventory.js';
import { unpackBatch } from './packed-batch.js';
import type { ReaderMessage, ReaderTask } from './reader-thread.js';
import { resolveReading } from './reading-options.js';

/** Below this size, starting and warming up a thread costs more than it saves. */
const LEAST_THREADED_BYTES = 32 << 20;

/** Opens an inventory for one pass. A large file is read on a second core, while `work` uses the first. */
export async function withInventory<T>(
  path: string,
  fieldSet: FieldSet,
  options: InventoryOptions,
  work: (inventory: Inventory) => Promise<T>,
): Promise<T> {
  // A path that cannot be examined gets its own error when it is opened.
  const size = (await stat(path).catch(() => undefined))?.size ?? 0;
  if (size < LEAST_THREADED_BYTES || availableParallelism() < 2) {
    const { openInventory } = await import('./open-inventory.js');
    return work(await openInventory(path, fieldSet, options));
  }
  const workerData: ReaderTask = {
    path,
    fieldSet,
    options: { ...resolveReading(options), fields: options.fields },
  };
  // Flags such as --input-type describe the caller's script, and would stop the thread's own from loading.
  const worker = new Worker(new URL('./reader-thread.js', import.meta.url), { workerData, execArgv: [] });
  try {
    return await work(await inventoryFrom(worker));
  } finally {
    await worker.terminate();
  }
}

async function inventoryFrom(worker: Worker): Promise<Inventory> {
  const messages = on(worker, 'message');
  async function receive(): Promise<Exclude<ReaderMessage, { kind: 'refused' }>> {
    const [message] = (await messages.next()).value as [ReaderMessage];
    if (message.kind === 'refused') throw new InputError(message.message);
    return message;
  }

  const { outline } = (await receive()) as Extract<ReaderMessage, { kind: 'opened' }>;
  let setAside: SetAside[] = [];
  const inventory = { ...outline, batches, setAside: () => setAside };
  async function* batches(): AsyncIterable<BuildingBatch> {
    let message = await receive();
    for (; message.kind === 'batch'; message = await receive()) {
      worker.postMessage('taken');
      yield unpackBatch(message.batch);
    }
    if (message.kind === 'ended') [inventory.notices, setAside] = [message.notices, message.setAside];
  }
  return inventory;
}
