import path from 'node:path';

export const TIMEOUT_MS = 30_000;

/** The environment for a trial run in `dir`, which neither reads the user's config nor writes to their state. */
export function scratchEnv(
  dir: string,
): Record<'SIDECAR_CONFIG_DIR' | 'SIDECAR_STATE_DIR' | 'SIDECAR_TASK_ID', string> {
  return {
    SIDECAR_CONFIG_DIR: path.join(dir, 'config'),
    SIDECAR_STATE_DIR: path.join(dir, 'state'),
    // Cleared, because the hooks do nothing inside a task.
    SIDECAR_TASK_ID: '',
  };
}
