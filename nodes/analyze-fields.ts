import { applyAnalysis } from '../src/fields/analysis.js';
import { defineStep, pauseFor, pauseRun } from './step.js';

export const analyzeFields = defineStep(
  'analyze-fields',
  ['success', 'paused'],
  async (state, context, { drafter }) => {
    try {
      state.analysis = await drafter.analyze(context);
    } catch (error) {
      return pauseRun(state, pauseFor(error, context.signal));
    }
    state.fieldSet = applyAnalysis(state.fieldSet, state.analysis, context.target);
    return 'success';
  },
);
