import { quote } from '../../support/text.js';
import type { Measure, Values } from '../../target/types.js';
import type { Causes, Evidence, Inquiry } from '../inquiry.js';
import type { Buildings } from '../symbolic/buildings.js';
import { laddersOf, type Ladder } from '../symbolic/upgrades.js';

/** One value that an upgrade sets is one cause, however many better values it replaces. */
function causeOf(measure: Measure, before: Values | undefined, after: Values | undefined): string | undefined {
  const loss = before && after && measure.loss(before, after);
  return loss && `${loss.parameter} ${after[loss.parameter]}`;
}

/** Every pair of rungs is compared, since two changes that cannot be ranked may add up to a loss. */
function causesOn(inquiry: Inquiry, { rungs }: Ladder, measure: Measure, buildings: Buildings): Causes {
  const { diagrams } = inquiry;
  const views = rungs.map((rung) => rung.view(buildings));
  const none: Causes = diagrams.constant(undefined);
  return rungs.reduce((causes, rung, index) => {
    const losses = [...new Set(views.slice(0, index))].map((lower) =>
      diagrams.combine(lower, views[index]!, (before, after) => causeOf(measure, before, after)),
    );
    const first = losses.reduce((a, b) => diagrams.combine(a, b, (earlier, later) => earlier ?? later), none);
    return diagrams.choose(rung.rows, first, causes);
  }, none);
}

function lossesOn(inquiry: Inquiry, ladder: Ladder, measure: Measure, buildings: Buildings): Evidence[] {
  const { field, rungs } = ladder;
  return inquiry.report({
    code: 'upgrade_worsens',
    severity: 'error',
    causes: causesOn(inquiry, ladder, measure, buildings),
    blames: measure.reads,
    describe(cause, witness) {
      const after = inquiry.space.valueAt(buildings, witness)!;
      const { row, before } = rungs
        .map(({ category }) => ({ ...witness, [field]: category }))
        .map((row) => ({ row, before: inquiry.space.valueAt(buildings, row) }))
        .find((baseline) => causeOf(measure, baseline.before, after) === cause)!;
      const { parameter, message } = measure.loss(before!, after)!;
      const upgrade = `${quote(field)} from ${quote(row[field])} to ${quote(witness[field])}`;
      const advice =
        'An assignment overwrites: branch again, so that buildings that are already better keep their values.';
      return {
        parameter,
        message: `Upgrading ${upgrade} makes a building ${message}. ${advice}`,
        baseline_witness: row,
      };
    },
  });
}

export function upgradeErrors(inquiry: Inquiry): Evidence[] {
  const ordered = inquiry.fieldSet.fields.filter((field) => field.upgrade_order?.length);
  if (ordered.length === 0) return [];
  return inquiry.scope.measures.flatMap((measure) => {
    const deciding = inquiry.execution.fieldsDeciding(measure.reads);
    if (!ordered.some(({ name }) => deciding.has(name))) return [];
    const columns = measure.reads.map((name) => inquiry.column(name, 'plausible'));
    const ladders = laddersOf(inquiry.space, inquiry.fieldSet, columns);
    if (ladders.length === 0) return [];
    const buildings = inquiry.buildings(measure.reads, 'plausible');
    return ladders.flatMap((ladder) => lossesOn(inquiry, ladder, measure, buildings));
  });
}
