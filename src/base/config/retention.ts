import { prune, type Retention } from '../files/prune.ts';
import { DAY_MS } from '../text/duration.ts';
import { statePath } from './paths.ts';

const MB = 1024 * 1024;

const RETENTION = {
  tasks: { maxAgeMs: 30 * DAY_MS, maxBytes: 500 * MB },
  sessions: { maxAgeMs: 7 * DAY_MS, maxBytes: 100 * MB },
  answers: { maxAgeMs: 30 * DAY_MS, maxBytes: 50 * MB },
  spend: { maxAgeMs: 400 * DAY_MS, maxBytes: 50 * MB },
  projects: { maxAgeMs: 90 * DAY_MS, maxBytes: 50 * MB },
  memory: { maxAgeMs: 400 * DAY_MS, maxBytes: 1000 * MB },
  findings: { maxAgeMs: 90 * DAY_MS, maxBytes: 20 * MB },
  statusline: { maxAgeMs: 30 * DAY_MS, maxBytes: 20 * MB },
} satisfies Record<string, Retention>;

/** Deletes old entries from these folders of the state folder, except entries that are in use. */
export function pruneState(folders: (keyof typeof RETENTION)[], isInUse?: (name: string) => boolean): void {
  for (const folder of folders) prune(statePath(folder), RETENTION[folder], isInUse);
}
