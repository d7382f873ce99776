import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { hasCode } from '../../base/errors.ts';

/** Identifies a process by its id and start time, because the system reuses ids. */
export interface ProcessRef {
  pid: number;
  startedAt: string;
}

export function identify(pid: number): ProcessRef {
  return { pid, startedAt: startTime(pid) ?? 'already gone' };
}

export function isAlive({ pid, startedAt }: ProcessRef): boolean {
  return startTime(pid) === startedAt;
}

/** Signals a detached process together with all that it started. */
export function signalGroup(target: ProcessRef, signal: NodeJS.Signals): void {
  if (!isAlive(target)) return;
  try {
    process.kill(process.platform === 'win32' ? target.pid : -target.pid, signal);
  } catch (error) {
    if (!hasCode(error, 'ESRCH')) throw error;
  }
}

/** Undefined for a process that is gone, or dead but not yet reaped. */
export function startTime(pid: number, platform = process.platform): string | undefined {
  try {
    if (platform === 'linux') {
      const stat = fs.readFileSync(`/proc/${pid}/stat`, 'utf8');
      const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
      return fields[0] === 'Z' ? undefined : fields[19];
    }
    process.kill(pid, 0);
    if (platform === 'win32') return 'unknown';
    const env = { PATH: '/bin:/usr/bin', TZ: 'UTC' };
    const { stdout } = spawnSync('ps', ['-o', 'stat=', '-o', 'lstart=', '-p', String(pid)], {
      encoding: 'utf8',
      env,
    });
    return /^\s*[^Z\s]\S*\s+(\S.*\S)/.exec(stdout)?.[1];
  } catch {
    return undefined;
  }
}
