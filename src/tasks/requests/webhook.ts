import { loadSettings } from '../../base/config/load.ts';
import { oneLine } from '../../base/text/plain.ts';
import { httpFetch } from '../../models/core/http.ts';
import { redact } from '../../repo/secrets/redact.ts';
import type { Status } from '../store/task.ts';
import type { Ask } from './request.ts';

const TIMEOUT_MS = 5000;
const MAX_TEXT_LENGTH = 300;

type Event =
  | { event: 'request'; taskId: string; requestId: string; type: Ask['type'] }
  | { event: 'finished'; taskId: string; status: Status };

/** Posts the event to the webhook in the user's config, if any. A webhook in a project's config is never used. */
export async function notifyWebhook(event: Event, message: string): Promise<void> {
  try {
    const { webhook } = loadSettings().user;
    if (!webhook) return;
    const response = await httpFetch(webhook.url, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ ...event, text: oneLine(await redact(message), MAX_TEXT_LENGTH) }),
      redirect: 'error',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    await response.body?.cancel();
  } catch {
    // A failed webhook must not fail the task.
  }
}
