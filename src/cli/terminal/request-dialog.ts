import { isCancel, select, text } from '@clack/prompts';
import { oneLine } from '../../base/text/plain.ts';
import type { Dialog } from '../../tasks/requests/offer.ts';
import { choicesFor } from '../../tasks/requests/request.ts';
import { printVerbatim } from './output.ts';
import { wrappedRequest } from './wrapped-request.ts';

/** Prompts on stderr, because stdout is for the task's result. */
export const terminalDialog: Dialog = async (request, signal) => {
  printVerbatim(wrappedRequest(request, process.stderr), process.stderr);
  const streams = { output: process.stderr, signal };
  const choices = choicesFor(request);
  if (choices.length > 0) {
    const options = choices.map(({ label }, value) => ({ label: oneLine(label), value }));
    const picked = await select({ ...streams, message: 'Your answer', options });
    return isCancel(picked) ? undefined : choices[picked]?.answer;
  }
  const reply = await text({ ...streams, message: 'Your reply', defaultValue: '' });
  if (isCancel(reply)) return undefined;
  return reply.trim() ? { type: 'reply', text: reply } : { type: 'deny' };
};
