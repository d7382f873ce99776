import path from 'node:path';

export const TIMEOUT_MS = 30_000;

/** For a trial run in `dir`, where the user's switches do not count and their records do not grow. */
export function scratchEnv(
  dir: string,
): Record<'SIDECAR_CONFIG_DIR' | 'SIDECAR_STATE_DIR' | 'SIDECAR_TASK_ID', string> {
  return {
    SIDECAR_CONFIG_DIR: path.join(dir, 'config'),
    SIDECAR_STATE_DIR: path.join(dir, 'state'),
    // Inside a task the hooks are idle.
    SIDECAR_TASK_ID: '',
  };
}
