import { Option, type Command } from 'commander';
import type { DiagramOptions } from '../actions/diagram.js';
import { examples } from '../options.js';

export function register(program: Command): void {
  program
    .command('diagram')
    .description('draw a DAG, or the flow that generates one')
    .argument('[dag]', 'a DAG file')
    .addOption(new Option('--format <name>', 'the format (default: mermaid)').choices(['mermaid', 'dot', 'svg']))
    .option('--out <file>', 'write to this file; .mmd, .dot or .svg picks the format')
    .option('--group <name>', 'draw only this group, or what hangs from this entry node')
    .addOption(new Option('--flow', 'draw the flow generate-decision-dag instead of a DAG').conflicts('group'))
    .addHelpText(
      'after',
      examples('diagram out/dag.json --out dag.svg', 'diagram out/dag.json --group geometry', 'diagram --flow'),
    )
    .action(async (dag: string | undefined, options: DiagramOptions) => {
      const { diagram } = await import('../actions/diagram.js');
      await diagram(dag, options);
    });
}
