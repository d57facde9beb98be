import { writeReport, type ReportOptions } from '../../report/write-report.js';
import { print, tell } from '../terminal.js';

export async function report(folder: string, options: ReportOptions): Promise<void> {
  const path = await writeReport(folder, { ...options, onNotice: (notice) => tell(`note: ${notice}`) });
  print(`Wrote ${path}`);
}
