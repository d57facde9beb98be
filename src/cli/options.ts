import { InvalidArgumentError, Option, type Command } from 'commander';

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : NaN;
    if (!Number.isSafeInteger(value) || value < least) {
      throw new InvalidArgumentError(`Give a whole number of ${least} or more.`);
    }
    return value;
  };
}

type Flag = readonly [flags: string, description: string, parse?: (text: string) => unknown];

function optionGroup(heading: string, flags: readonly Flag[]): (command: Command) => void {
  return (command) => {
    for (const [names, description, parse] of flags) {
      const option = new Option(names, description).helpGroup(heading);
      command.addOption(parse === undefined ? option : option.argParser(parse));
    }
  };
}

/** Fills TableOptions and `decimal`. */
export const readingOptions = optionGroup('Reading the inventory (detected unless given):', [
  ['--format <name>', 'csv, xlsx, geojson, shapefile, geopackage, parquet or jsonl'],
  ['--sheet <name>', 'the sheet of a workbook'],
  ['--layer <name>', 'the layer of a GeoPackage, or the file in a zip'],
  ['--encoding <name>', 'the text encoding, such as windows-1252'],
  ['--delimiter <character>', 'what separates the cells'],
  ['--header-row <number>', 'the row that holds the column names', wholeNumber(1)],
  ['--decimal <mark>', '"." or ",", for numbers such as 1,234 that read both ways'],
  ['--crs <code>', 'the CRS of footprints, such as EPSG:2154'],
]);

export const placeOptions = optionGroup('Describing the stock:', [
  ['--region <code>', 'ISO 3166 country or subdivision, such as US-MA or FR'],
  ['--climate-zone <zone>', 'ASHRAE 169 climate zone, such as 5A'],
]);

export function contextOption(command: Command): void {
  command.addOption(
    new Option('--context <file>', 'attach a document for the model to read (repeatable)')
      .helpGroup('Describing the stock:')
      .argParser((file: string, earlier: string[] = []) => [...earlier, file]),
  );
}

export const modelOptions = optionGroup('Drafting:', [
  ['--model <model>', 'reference (the default), manual or provider:name; or set DECISION_DAG_MODEL'],
  ['--base-url <url>', 'the address of an OpenAI-compatible server'],
  ['--api-key-env <variable>', 'the environment variable that holds the key'],
  ['--concurrency <calls>', 'model calls at once (default: 16)', wholeNumber(1)],
  ['--timeout <seconds>', 'the deadline for one request', wholeNumber(1)],
  ['--max-repairs <rounds>', 'rounds of repair (default: 3)', wholeNumber(0)],
  ['--max-tokens <tokens>', 'pause once the run has used this many tokens', wholeNumber(1)],
  ['--log-json', 'write progress to stderr as JSON lines'],
]);

export const drawOptions = optionGroup('Results:', [
  ['--seed <seed>', 'the seed of the draws (default: 0)'],
  ['--no-draws', 'give each building its most likely values'],
]);

export const resultOptions = optionGroup('Results:', [
  ['--weather <zip>', 'the URL or path of a weather .zip, for EPWURI'],
  ['--strict', 'exit with status 1 if any row is invalid'],
]);

export const targetOption = optionGroup('Options:', [
  ['--target <name>', 'flatmodel (the default), or flatmodel-1.3 for the released epinterface'],
]);

export const jsonOption = optionGroup('Options:', [['--json', 'print the result as JSON']]);

export function addOptions(command: Command, ...groups: ((command: Command) => void)[]): Command {
  for (const group of groups) group(command);
  return command;
}

/** Text for `addHelpText('after', …)`. */
export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  decision-dag ${line}`).join('\n')}`;
}

export function runFolderOptions(command: Command): void {
  command
    .requiredOption('--out <folder>', 'the run folder to write')
    .option('--force', 'replace a different run in that folder');
}
