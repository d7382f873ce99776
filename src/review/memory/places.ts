import path from 'node:path';
import { statePath } from '../../base/config/paths.ts';
import { contentId } from '../../base/text/hash.ts';
import type { Checkout } from '../../repo/git/checkout.ts';

// There is one small record for each file of a project, so a question costs the same however much has been reviewed.

type Shelf = 'reviewed' | 'findings' | 'checkouts';

/** The worktrees of a repository share it. */
export function shelfOf({ repository }: Checkout, shelf: Shelf): string {
  return statePath('memory', contentId([repository]), shelf);
}

export function recordOf(checkout: Checkout, shelf: Shelf, key: string): string {
  return path.join(shelfOf(checkout, shelf), `${contentId([key])}.json`);
}
