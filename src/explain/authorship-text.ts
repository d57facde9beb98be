import { describeDrafter } from '../drafting/merge.js';
import type { Authorship } from '../provenance/authorship.js';

export function describeAuthorship(authorship: Authorship): string {
  switch (authorship.status) {
    case 'drafted': {
      const { model, task, attempt, id } = authorship.call;
      return `Drafted by ${describeDrafter(model)}: ${task}, attempt ${attempt}, call ${id}`;
    }
    case 'kept':
      return 'Kept from the DAG that was given to repair';
    case 'edited':
      return 'Edited since it was drafted';
    case 'added':
      return 'Added since the DAG was drafted';
    case 'unknown':
      return 'Author unknown';
  }
}
