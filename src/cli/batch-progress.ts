import type { BatchEvent, BatchListener } from '../batch/events.js';
import { tell, tellJson } from './terminal.js';

export function batchProgress(asJson = false): BatchListener {
  if (asJson) return tellJson;
  return (event) => {
    const line = describe(event);
    if (line !== undefined) tell(line);
  };
}

/** Many runs go on at once, so their steps are left out. */
function describe(event: BatchEvent): string | undefined {
  switch (event.type) {
    case 'notice':
      return event.message;
    case 'job.started':
      return `${event.job}: started`;
    case 'job.ended':
      return `${event.job}: ${event.status}${event.message === undefined ? '' : `. ${event.message}`}`;
    case 'call.retrying':
      return `${event.job}: waiting ${Math.ceil(event.waitMs / 1000)} s (${event.reason})`;
    case 'warning':
      return `${event.job}: warning: ${event.message}`;
    default:
      return undefined;
  }
}
