import { expect, it } from 'vitest';
import { applyAnalysis } from '../../src/fields/analysis.js';
import { getTarget } from '../../src/target/targets.js';

it('orders the categories of a categorical field, and not those left on a numeric one', () => {
  const categories = ['no', 'yes'];
  const fields = ['categorical', 'numeric'].map((field_type) => ({ name: field_type, field_type, categories }));
  const insights = fields.map(({ name }) => ({ name, role: 'retrofit', upgrade_order: categories }));

  const analysed = applyAnalysis({ fields }, { fields: insights, expected_shares: [] }, getTarget('flatmodel'));

  expect(analysed.fields.map((field) => field.upgrade_order)).toEqual([categories, undefined]);
});
