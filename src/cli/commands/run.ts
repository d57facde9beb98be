import type { Command } from 'commander';
import type { RunFlags } from '../actions/run.js';
import * as flags from '../options.js';

export function register(program: Command): void {
  const command = program
    .command('run')
    .summary('the main job: an inventory in, simulation parameters for every building out')
    .description('Profiles the inventory, generates a DAG, proves it, applies it and writes a report.')
    .argument('<inventory>', 'a table of buildings: CSV, XLSX, GeoJSON, Shapefile, GeoPackage, Parquet or JSON Lines')
    .option('--fields <file>', 'a field set to use, in place of profiling the inventory')
    .addHelpText(
      'after',
      flags.examples(
        'run assessor.csv --region US-MA --weather boston.zip --out out',
        'run buildings.gpkg --region NL --model openai:gpt-5 --context survey.md --out out',
      ),
    )
    .action(async (inventory: string, given: RunFlags) =>
      (await import('../actions/run.js')).run({ ...given, inventory }),
    );
  flags.addOptions(
    command,
    flags.runFolderOptions,
    flags.targetOption,
    flags.jsonOption,
    flags.placeOptions,
    flags.contextOption,
  );
  flags.addOptions(command, flags.resultOptions, flags.drawOptions, flags.modelOptions, flags.readingOptions);
}
