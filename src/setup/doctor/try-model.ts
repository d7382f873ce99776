import { randomInt } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { withTemporaryDir } from '../../base/config/temporary.ts';
import { type Check, failure, ok, warning } from '../../hosts/kit/check.ts';
import { whyUsable } from '../../models/catalog/choose.ts';
import { hasFailedSignIn } from '../../models/catalog/sign-ins.ts';
import type { Model } from '../../models/core/model.ts';
import { formatUsage, type Usage } from '../../models/core/usage.ts';
import { contextWindow } from '../../models/core/window.ts';
import { abortTask, waitForTask } from '../../tasks/lifecycle.ts';
import { readResult } from '../../tasks/results.ts';
import { spawnTask } from '../../tasks/spawn.ts';
import type { AskJob } from '../../tasks/store/job.ts';
import type { Task } from '../../tasks/store/task.ts';
import { checkWindow } from './window.ts';

/** Some providers cache nothing under 4,096 tokens. */
export const TRIAL_TOKENS = 5000;
const FILLER = 'This line is only here to make the request long enough to cache.\n';
const TOKENS_PER_FILLER = 14;

/** One small tool loop with the real model, as an ordinary task in an empty folder. Nothing of the user's is sent. */
export async function tryModel(model: Model): Promise<Check[]> {
  const window = await checkWindow(model);
  const word = `heron${randomInt(1000, 10_000)}`;
  const task = await withTemporaryDir((project) => {
    fs.writeFileSync(path.join(project, 'word.txt'), `${word}\n`);
    return runTrial(model, project);
  });
  const { status, error = '', usage, warnings, createdAt, endedAt = Date.now() } = task;
  const hasRead = readResult(task, 'summary').includes(word);
  const checks =
    status === 'complete'
      ? [
          ok('key', `Accepted: ${whyUsable(model)}.`),
          checkTools(hasRead, warnings),
          window,
          checkCaching(hasRead, usage),
          ok('time', `${((endedAt - createdAt) / 1000).toFixed(1)} seconds: ${formatUsage(usage)}.`),
        ]
      : [
          failure(hasFailedSignIn(model) ? 'key' : 'answer', error, {
            remedy: 'Until it answers, its tools and caching cannot be checked.',
          }),
          ...(window.status === 'ok' ? [] : [window]),
        ];
  return checks.map((check) => ({ ...check, place: model.name }));
}

async function runTrial(model: Model, project: string): Promise<Task> {
  const fillers = Math.min(TRIAL_TOKENS, (await contextWindow(model)) / 4) / TOKENS_PER_FILLER;
  const job: AskJob = {
    type: 'ask',
    model: model.name,
    prompt: `This is a test of your tools.\n\n${FILLER.repeat(fillers)}\nRead the file word.txt, then answer with the one word in it.`,
    summaryLength: 'brief',
    noFallback: true,
  };
  const { taskId } = await spawnTask(job, { project, caller: {}, trigger: 'doctor' });
  process.once('SIGINT', () => void abortTask(taskId));
  return waitForTask(taskId);
}

function checkTools(hasRead: boolean, warnings: string[]): Check {
  if (hasRead) return ok('tools', 'It read a file with a tool, and said what was in it.');
  return warning(
    'tools',
    ['It did not say what was in the file that it was asked to read.', ...warnings].join(' '),
    {
      remedy:
        'It can review a change, but may not look beyond it. Switch on tool calls at its server, or choose another model.',
    },
  );
}

function checkCaching(
  hasRead: boolean,
  { cachedInputTokens: cached, inputTokens: all, costUsd }: Usage,
): Check {
  if (cached > 0)
    return ok(
      'caching',
      `${cached.toLocaleString('en')} of ${all.toLocaleString('en')} input tokens came from its cache.`,
    );
  if (!hasRead)
    return warning('caching', 'Not checked.', { remedy: 'That takes a second request, after a tool call.' });
  return warning('caching', 'It reported no cached tokens for a request that repeated the one before.', {
    remedy:
      costUsd === null
        ? 'If it is billed by the token, each step pays for the whole briefing. On your own machine this does not matter.'
        : 'Each step may pay for the whole briefing. Some providers cache only at times, and a gateway may drop cache marks.',
  });
}
