import { count } from '../support/text.js';

export interface ProgressBar {
  /** `share` is from 0 to 1. */
  update(rows: number, share: number): void;
  /** Clears the bar's line. */
  end(): void;
}

type Terminal = Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'>;

const REDRAW_MS = 100;
const CELLS = 24;
const CLEAR_LINE = '\r\x1b[K';

function duration(seconds: number): string {
  return seconds < 90 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`;
}

function describe(rows: number, share: number, seconds: number): string {
  const bar = '#'.repeat(Math.floor(share * CELLS)).padEnd(CELLS, '.');
  const left = share > 0 ? `, ${duration((seconds * (1 - share)) / share)} left` : '';
  return `[${bar}] ${Math.floor(share * 100)}%  ${count(rows, 'building')}${left}`;
}

/** Draws on a terminal only, and only once the work has lasted long enough to be waited for. */
export function createProgressBar(terminal: Terminal = process.stderr): ProgressBar {
  const isShown = terminal.isTTY && process.env.TERM !== 'dumb';
  let startedAt: number | undefined;
  let drawnAt: number | undefined;
  return {
    update(rows, share) {
      const now = performance.now();
      startedAt ??= now;
      if (!isShown || now - (drawnAt ?? startedAt) < REDRAW_MS) return;
      drawnAt = now;
      const line = describe(rows, Math.min(1, Math.max(0, share)), (now - startedAt) / 1000);
      // A line that wraps cannot be cleared.
      terminal.write(CLEAR_LINE + line.slice(0, (terminal.columns || 80) - 1));
    },
    end() {
      if (drawnAt !== undefined) terminal.write(CLEAR_LINE);
      startedAt = drawnAt = undefined;
    },
  };
}
