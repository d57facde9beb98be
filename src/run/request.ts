import type { SavedRun } from '../../state/checkpoints.js';
import type { GenerationState } from '../../state/generation-state.js';
import type { ReadingOptions } from '../inventory/open-inventory.js';
import type { DispatcherOptions } from './dispatcher.js';

/** Takes a new or saved run as far as it will go, leaving its checkpoint and answers in the run folder. */
export type FlowRunner = (start: GenerationState | SavedRun) => Promise<GenerationState>;

/** What may differ each time that a run folder is worked on. */
export interface FolderOptions extends Omit<DispatcherOptions, 'store' | 'manualFolder'> {
  /** Aborting it pauses the run. */
  signal?: AbortSignal;
  /** Called as each stage outside the flow begins. */
  onStage?: (stage: 'profile' | 'apply' | 'report') => void;
  onProgress?: (rows: number, share: number) => void;
}

export interface ResumeOptions extends FolderOptions {
  /** Where the run's inventory has moved to. */
  inventory?: string;
}

/** A run from files to files. It needs `fields`, `inventory` or both. */
export interface FolderRequest extends FolderOptions {
  folder: string;
  /** Without a field set, the inventory is profiled. */
  fields?: string;
  /** With an inventory, the DAG is applied to it. */
  inventory?: string;
  /** A DAG to mend, in place of drafting one. */
  repair?: string;
  context?: string[];
  region?: string;
  climateZone?: string;
  target?: string;
  reading?: ReadingOptions;
  weather?: string;
  seed?: string;
  draws?: boolean;
  /** Replace whatever the folder holds. */
  force?: boolean;
  /** Has the flow run elsewhere, as a batch does on its workers. This process then needs no key. */
  flow?: FlowRunner;
}
