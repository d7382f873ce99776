import { setTimeout as sleep } from 'node:timers/promises';
import { MINUTE_MS } from '../../base/text/duration.ts';
import type { Run } from '../store/run.ts';
import { type Ask, type Outcome, questionText } from './request.ts';
import { addRequest, findRequest, settleRequest } from './store.ts';
import { notifyWebhook } from './webhook.ts';

const POLL_MS = 100;

/** Waits for the user's answer. Nobody watches an automatic run, so its requests are denied at once. */
export async function askUser(ask: Ask, { taskId, automatic, config, channel }: Run): Promise<Outcome> {
  if (automatic) return { type: 'deny' };
  const deadline = Math.min(channel.deadline, Date.now() + config.approvals.timeoutMinutes * MINUTE_MS);
  const requestId = await addRequest(taskId, ask, deadline);
  channel.onEvent({ type: 'activity', model: 'sidecar', activity: 'waiting for the user to answer' });
  void notifyWebhook({ event: 'request', taskId, requestId, type: ask.type }, questionText(ask));

  while (!findRequest(taskId, requestId)?.answer && !channel.signal.aborted) await sleep(POLL_MS);
  // Closes the request, unless an answer got there first.
  settleRequest(taskId, requestId, { type: 'expired' });
  channel.signal.throwIfAborted();
  return findRequest(taskId, requestId)?.answer ?? { type: 'expired' };
}

/** Throws unless the user approves. The error is worded for the model. */
export async function requireApproval(ask: Ask, run: Run): Promise<'allow' | 'always'> {
  const { type } = await askUser(ask, run);
  if (type === 'allow' || type === 'always') return type;
  const cause = type === 'expired' ? 'the user did not answer in time' : 'the user did not allow it';
  throw new Error(`Denied: ${cause}. Do not look for another way to the same effect.`);
}
