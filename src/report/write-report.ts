import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { openRun } from '../explain/open-run.js';
import { runFiles } from '../stores/run-files.js';
import { writeWhole } from '../support/files.js';
import { renderDocument, type Assets } from './document.js';
import { pageContext } from './page-context.js';
import { reviewRun } from './review.js';

export interface ReportOptions {
  /** The inventory to count, if it has moved or the run had none. */
  inventory?: string;
  /** Hears what the page also says at its top, such as that the DAG was edited. */
  onNotice?: (notice: string) => void;
  /** Stops the counting of buildings, leaves any earlier page as it was, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** Writes `report.html` for the run in a folder, with any edits to its DAG or field set, and gives its path. */
export async function writeReport(folder: string, options: ReportOptions = {}): Promise<string> {
  const review = await reviewRun(await openRun(folder, options), options.signal);
  for (const notice of review.notices) options.onNotice?.(notice);
  const path = runFiles(folder).report;
  await writeWhole(path, renderDocument(pageContext(review), await readAssets()));
  return path;
}

/** What scripts/build-steps/report.js made of page/. They are found from the package's root, as tests run from src/. */
async function readAssets(): Promise<Assets> {
  const root = dirname(createRequire(import.meta.url).resolve('decision-dag/package.json'));
  const read = (name: string): Promise<string> => readFile(join(root, 'dist', 'report', name), 'utf8');
  return { script: await read('script.js'), style: await read('style.css') };
}
