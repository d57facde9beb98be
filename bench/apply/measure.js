import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

export const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const CLI = inRepository('dist/src/cli/main.js');

/** Makes a process report its own use of the machine as it exits. */
const REPORT_USAGE = `data:text/javascript,import { writeSync } from 'node:fs';
  process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

/** Runs Node to its end, and gives the seconds that took; with `usage`, also its CPU seconds and peak megabytes. */
export async function runNode(args, { usage = true } = {}) {
  const start = performance.now();
  const child = spawn(process.execPath, usage ? ['--import', REPORT_USAGE, ...args] : args, {
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
  });
  const [errors, report, [status]] = await Promise.all([text(child.stderr), text(child.stdio[3]), once(child, 'exit')]);
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`node ${args.join(' ')} ended with status ${status}:\n${errors}`);
  if (!usage) return { seconds };
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(report);
  return { seconds, cpu: (userCPUTime + systemCPUTime) / 1e6, megabytes: (maxRSS * 1024) / 1e6 };
}

/** Runs the contenders in turn, so that a busy spell falls on all alike, and gives each one's median run. */
export async function race(contenders, runs) {
  const results = Object.keys(contenders).map((name) => [name, []]);
  for (let run = 0; run < runs; run++) for (const [name, list] of results) list.push(await contenders[name]());
  const median = (list) => list.toSorted((a, b) => a.seconds - b.seconds)[list.length >> 1];
  return Object.fromEntries(results.map(([name, list]) => [name, median(list)]));
}

export const figure = (value, digits = 3) => value.toLocaleString('en-US', { maximumSignificantDigits: digits });

/** Prints rows that have the same keys as a Markdown table. */
export function printTable(title, rows) {
  const lines = [Object.keys(rows[0]), ...rows.map(Object.values)];
  const widths = lines[0].map((_, column) => Math.max(3, ...lines.map((line) => line[column].length)));
  const [header, ...body] = lines.map((line) => line.map((cell, column) => cell.padEnd(widths[column])));
  const table = [header, widths.map((width) => '-'.repeat(width)), ...body].map((line) => `| ${line.join(' | ')} |`);
  console.log(`\n${title}\n\n${table.join('\n')}\n`);
}

export function printGoal(goal, value, { least = -Infinity, most = Infinity }) {
  const bound = most === Infinity ? `at least ${least}` : `at most ${most}`;
  console.log(`${goal}: ${figure(value)} (goal: ${bound}; ${value >= least && value <= most ? 'met' : 'MISSED'})`);
}
