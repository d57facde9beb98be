import { applyAnalysis } from '../src/fields/analysis.js';
import { defineStep } from './step.js';

export const analyzeFields = defineStep(
  'analyze-fields',
  ['success', 'paused'],
  async (state, context, { drafter }) => {
    state.analysis = await drafter.analyze(context);
    state.fieldSet = applyAnalysis(state.fieldSet, state.analysis, context.target);
    return 'success';
  },
);
