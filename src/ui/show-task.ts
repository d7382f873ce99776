import { messageOf } from '../base/errors.ts';
import { openInBrowser } from './browser.ts';
import { addressOf, ensureServer } from './running.ts';

/**
 * Opens a task in the page, and says how that went. An agent may read the answer, so it holds no address: the token
 * in one can approve commands. It never throws, since the task runs either way.
 */
export async function showTask(taskId: string): Promise<string> {
  const remedy = `The task waits until the user runs \`sidecar ui ${taskId}\` in their own terminal and presses Fold.`;
  try {
    return (await openInBrowser(addressOf(await ensureServer(), taskId), taskId))
      ? `Opened in the browser; \`sidecar ui ${taskId}\` opens it again. The task ends when the user presses Fold.`
      : `No browser could be opened. ${remedy}`;
  } catch (error) {
    return `${messageOf(error)} ${remedy}`;
  }
}
