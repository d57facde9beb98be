import { CANCELLED, emptyLog, type DraftJob } from '../src/drafting/jobs.js';
import { openStep } from '../state/history.js';
import { DRAFT_GROUPS, draftingContext, pauseFor, type FlowNode } from './step.js';

export const JOB_KEY = 'job';

/** The fan-out's worker. It runs on a clone, so it hands its work back through the job, which is the parent's own. */
export const draftGroup: FlowNode<'success' | 'error'> = {
  name: 'draft-group',
  outputs: ['success', 'error'],
  async execute(state, nodeContext) {
    const job = state.getMetadata<DraftJob>(JOB_KEY);
    if (!job?.wanted || job.result?.pause === null) return { output: 'success' };

    const log = emptyLog();
    const context = draftingContext(state, nodeContext, openStep(state.history, DRAFT_GROUPS).id, log);
    const task: DraftJob = { ...job, result: undefined };
    const which = { group: job.group.id, attempt: job.attempt };
    context.emit({ type: 'group.started', ...which });
    try {
      const jobs = await nodeContext.services.drafter.draft(task, context);
      job.result = { jobs, log, pause: null };
      const isRead = jobs.every(({ latest, unreadable }) => latest?.dag && unreadable === undefined);
      context.emit({ type: 'group.ended', ...which, status: isRead ? 'drafted' : 'rejected' });
      return { output: 'success' };
    } catch (error) {
      const pause = pauseFor(error, context.signal);
      job.result = { jobs: [task], log, pause: pause ?? CANCELLED };
      context.emit({ type: 'group.ended', ...which, status: 'waiting' });
      if (pause !== null) return { output: 'error' };
      // The first throw ends the run, and the engine would leave the other workers running.
      await context.spending.windDown(error);
      throw error;
    }
  },
};
