import type { FieldSet } from '../fields/format.js';
import { percent } from '../support/text.js';
import type { Parameter } from '../target/types.js';
import type { Finding, ShareComparison } from './findings.js';
import type { Scope } from './scope.js';

/** Expected shares are round figures, so a smaller gap means little. */
const LEAST_GAP = 0.05;
const STANDARD_ERRORS = 3;

/** How many buildings have each value of a parameter. */
type Counts = ReadonlyMap<unknown, number>;

export function shareParameters(fieldSet: FieldSet, scope: Scope): Parameter[] {
  return scope.covered.filter(({ name }) => fieldSet.expected_shares?.[name] !== undefined);
}

/** A gap is real when it is large, and larger than chance would make it in a stock of this size. */
function isRealGap({ expected, actual }: ShareComparison, buildings: number): boolean {
  const chance = STANDARD_ERRORS * Math.sqrt((expected * (1 - expected)) / buildings);
  return Math.abs(actual - expected) > Math.max(LEAST_GAP, chance);
}

function gapFinding(parameter: string, gaps: readonly ShareComparison[]): Finding {
  const parts = gaps.map(
    ({ value, actual, expected }) => `${value} for ${percent(actual)} of buildings (expected ${percent(expected)})`,
  );
  const message = `${parameter} is ${parts.join(', ')}. Where the fields do not settle it, split the buildings with a draw.`;
  return { code: 'share_gap', severity: 'warning', message, parameter, node_ids: [] };
}

export function compareShares(
  fieldSet: FieldSet,
  stock: ReadonlyMap<string, Counts>,
): { shares: ShareComparison[]; gaps: Finding[] } {
  const shares: ShareComparison[] = [];
  const gaps: Finding[] = [];
  for (const [parameter, counts] of stock) {
    const total = [...counts.values()].reduce((sum, buildings) => sum + buildings, 0);
    if (total === 0) continue;
    const compared = Object.entries(fieldSet.expected_shares?.[parameter] ?? {}).map(([value, expected]) => {
      const buildings = counts.get(value) ?? counts.get(Number(value)) ?? 0;
      return { parameter, value, expected, actual: buildings / total };
    });
    shares.push(...compared);
    const real = compared.filter((share) => isRealGap(share, total));
    if (real.length > 0) gaps.push(gapFinding(parameter, real));
  }
  return { shares, gaps };
}
