import { checkoutOf } from '../../repo/git/checkout.ts';
import { isAlive } from '../../tasks/store/process.ts';
import { labelOf, markedTaskIds } from '../../tasks/store/running-marker.ts';
import { findTask, isTaskId } from '../../tasks/store/store.ts';
import { countFindings } from './findings.ts';

/** The line for the checkout around `folder`; empty when nothing is going on. hooks/statusline.sh prints the same. */
export async function statusLine(folder: string): Promise<string> {
  const parts = [describeRunning(checkoutOf(folder).root), (await countFindings(folder)).text].filter(
    Boolean,
  );
  return parts.length > 0 ? `Sidecar: ${parts.join(' · ')}` : '';
}

function describeRunning(root: string): string {
  const tasks = markedTaskIds()
    .filter(isTaskId)
    .flatMap((taskId) => findTask(taskId) ?? [])
    .filter(
      ({ status, deadline, worker }) => status === 'running' && Date.now() <= deadline && isAlive(worker),
    )
    .filter(({ project }) => checkoutOf(project).root === root);
  const newest = tasks.at(-1);
  if (!newest) return '';
  const seconds = Math.floor((Date.now() - newest.createdAt) / 1000);
  const elapsed = seconds < 60 ? `${seconds}s` : `${Math.floor(seconds / 60)}m ${seconds % 60}s`;
  return `${labelOf(newest.job)}, ${elapsed}${tasks.length > 1 ? ` (+${tasks.length - 1} more)` : ''}`;
}
