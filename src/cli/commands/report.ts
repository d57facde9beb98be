import type { Command } from 'commander';
import type { ReportOptions } from '../../report/write-report.js';
import { examples } from '../options.js';

export function register(program: Command): void {
  program
    .command('report')
    .description("write a run's report.html again, with any edits to its DAG or field set")
    .argument('<folder>', 'the folder of a run')
    .option('--inventory <file>', 'count the buildings of this inventory, if it has moved or the run had none')
    .addHelpText('after', examples('report out', 'report out --inventory buildings.csv'))
    .action(async (folder: string, options: ReportOptions) => {
      const { report } = await import('../actions/report.js');
      await report(folder, options);
    });
}
