import type { ToolSet } from 'ai';
import { paragraphs } from '../../base/text/template.ts';
import { type Answer, askModel } from '../../models/ask.ts';
import { findModel, resolveModel } from '../../models/catalog/models.ts';
import { estimateTokens } from '../../models/context/tokens.ts';
import { withFallback } from '../../models/fallback.ts';
import { readConversation } from '../store/conversation.ts';
import type { AskJob } from '../store/job.ts';
import type { Run, RunResult } from '../store/run.ts';
import { chatUntilFolded } from './chat.ts';
import { historyFor, noteChangedFiles } from './history.ts';
import RESUME from './prompts/resume.md';
import { prepareQuestion } from './question.ts';
import { withTools } from './tools.ts';

const MIN_BRIEFING_TOKENS = 250;

export function runAsk(job: AskJob, run: Run): Promise<RunResult> {
  const followUp = (prompt: string): AskJob => ({
    ...job,
    follows: run.taskId,
    prompt,
    context: undefined,
    briefing: undefined,
  });
  // A resumed task that had already sent its question continues from its own conversation.
  const asked = readConversation(run.taskId).length > 0 ? followUp(RESUME) : job;

  return withTools(job, run, async (tools, notice) => {
    const changes = asked.follows && (await noteChangedFiles(asked.follows, run));
    const first = await answer({ ...asked, prompt: paragraphs(changes, notice, asked.prompt) }, run, tools);
    return job.interactive
      ? chatUntilFolded(first, run, (text) => answer(followUp(text), run, tools))
      : first;
  });
}

async function answer(job: AskJob, run: Run, tools: ToolSet): Promise<RunResult> {
  const trial = {
    run: (model: string) => ask({ ...job, model }, run, tools),
    whyFailed: (given: Answer) => (given.type === 'failed' ? given.reason : undefined),
    taken: new Set([job.model]),
  };
  // An agent CLI cannot write, so it cannot stand in for a model that does.
  const fallback = run.config.fallback.filter(
    (name) => !job.noFallback && (!job.writes || findModel(run.config, name)?.kind !== 'cli'),
  );
  const { result } = await withFallback(job.model, trial, { ...run.config, fallback }, run.channel);
  return { summary: result.text, error: trial.whyFailed(result) };
}

async function ask(job: AskJob, run: Run, tools: ToolSet, maxTokens?: number): Promise<Answer> {
  const model = resolveModel(run.config, job.model);
  const question = await prepareQuestion(job, model, run, maxTokens);
  const history = job.follows ? historyFor(job.follows, model) : [];
  if (job.follows !== run.taskId && history.length > 0)
    run.channel.onEvent({ type: 'messages', model: model.name, messages: history });
  const given = await askModel({ ...question, ...run.channel, history, tools });

  const half = (estimateTokens(question.prompt) - estimateTokens(job.prompt)) / 2;
  const canShrink =
    given.type === 'failed' &&
    given.cause === 'too-long' &&
    half >= MIN_BRIEFING_TOKENS &&
    half < (maxTokens ?? Infinity);
  return canShrink ? ask(job, run, tools, half) : given;
}
