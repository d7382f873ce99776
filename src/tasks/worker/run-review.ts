import { writeRecord } from '../../base/files/records.ts';
import { paragraphs } from '../../base/text/template.ts';
import { unconfirmedIn } from '../../review/findings/report.ts';
import { withOnly } from '../../review/findings/verdict.ts';
import { forAgent } from '../../review/formats/agent.ts';
import { Memory } from '../../review/memory/memory.ts';
import { type Review, reviewChange } from '../../review/review.ts';
import { gatherSubject } from '../../review/subject.ts';
import type { ReviewJob } from '../store/job.ts';
import type { JobContext, Run, RunResult } from '../store/run.ts';
import { saveShownDiff } from '../store/shown-diff.ts';
import { taskFile } from '../store/store.ts';
import { callerContext } from './caller-context.ts';
import { chatUntilFolded } from './chat.ts';
import { toolsFromExtensions } from './tools.ts';

export async function runReview(job: ReviewJob, run: Run): Promise<RunResult> {
  const review = await prepareReview(job, run);
  saveShownDiff(run.taskId, review.subject.material);
  const report = await reviewChange(
    { ...review, tools: await toolsFromExtensions(run.project) },
    run.channel,
  );
  const { models } = report.coverage;
  const { change, subject } = review;
  const memory = new Memory(change.root);
  const finished = {
    change,
    material: subject.material,
    report,
    startedAt: run.createdAt,
    automatic: run.automatic,
  };
  await memory.remember(finished, { isPlan: job.target.kind === 'plan' });
  writeRecord(taskFile(run.taskId, 'report.json'), report);

  const allFailed = models.length > 0 && models.every(({ answered }) => answered === 0);
  const error = allFailed ? models.map((result) => `${result.model}: ${result.error}`).join(' ') : undefined;
  if (!job.interactive) return { summary: forAgent(report), error };

  const { summary: comments } = await chatUntilFolded({ summary: '' }, run);
  const folded = withOnly(report, memory.withoutDismissed([...report.findings, ...unconfirmedIn(report)]));
  writeRecord(taskFile(run.taskId, 'report.json'), folded);
  return { summary: paragraphs(forAgent(folded), comments), error };
}

export async function prepareReview(job: ReviewJob, jobContext: JobContext): Promise<Review> {
  const { project, config } = jobContext;
  const { conversation } = await callerContext(jobContext, job.context);
  return { ...job, config, ...(await gatherSubject({ ...job, project, config, conversation })) };
}
