import { UsageError } from '../../base/errors.ts';
import type { Answer, Request } from './request.ts';
import { answerRequest, findRequest } from './store.ts';

const POLL_MS = 250;

/** Shows a request to the user until `signal` fires. Undefined if they close the dialog without answering. */
export type Dialog = (request: Request, signal: AbortSignal) => Promise<Answer | undefined>;

/**
 * Shows a request in a dialog, which closes if it is answered elsewhere. False if the user closes it without answering.
 */
export async function offerRequest(taskId: string, request: Request, dialog: Dialog): Promise<boolean> {
  const settled = new AbortController();
  const timer = setInterval(() => {
    if (findRequest(taskId, request.requestId)?.answer) settled.abort();
  }, POLL_MS).unref();
  try {
    const answer = await dialog(request, settled.signal);
    if (answer) await answerRequest(taskId, request.requestId, answer);
    return answer !== undefined || settled.signal.aborted;
  } catch (error) {
    // Another answer came first.
    if (error instanceof UsageError) return true;
    throw error;
  } finally {
    clearInterval(timer);
  }
}
