// The body of the thread that threaded-inventory.ts starts. It reads one pass over an inventory.
import { once } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import type { FieldSet } from '../fields/format.js';
import { InputError } from '../support/errors.js';
import type { Inventory, SetAside } from './buildings.js';
import { openInventory, type InventoryOptions } from './open-inventory.js';
import { packBatch, type PackedBatch } from './packed-batch.js';

export interface ReaderTask {
  path: string;
  fieldSet: FieldSet;
  options: InventoryOptions;
}

export type ReaderMessage =
  | { kind: 'opened'; outline: Pick<Inventory, 'path' | 'fieldNames' | 'directNames' | 'constants' | 'notices'> }
  | { kind: 'batch'; batch: PackedBatch }
  | { kind: 'ended'; notices: readonly string[]; setAside: SetAside[] }
  | { kind: 'refused'; message: string };

/** How far the reader may run ahead of the batches that have been taken. */
const MOST_WAITING = 16;

const port = parentPort!;
const send = (message: ReaderMessage): void => port.postMessage(message);
let waiting = 0;
port.on('message', () => waiting--);

try {
  const task = workerData as ReaderTask;
  const inventory = await openInventory(task.path, task.fieldSet, task.options);
  const { path, fieldNames, directNames, constants, notices } = inventory;
  send({ kind: 'opened', outline: { path, fieldNames, directNames, constants, notices } });
  for await (const batch of inventory.batches()) {
    send({ kind: 'batch', batch: packBatch(batch) });
    if (++waiting >= MOST_WAITING) await once(port, 'message');
  }
  send({ kind: 'ended', notices: inventory.notices, setAside: inventory.setAside() });
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  send({ kind: 'refused', message: error.message });
}
