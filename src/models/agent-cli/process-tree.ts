import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { hasCode } from '../../base/errors.ts';

/** Child processes inherit this variable, so it identifies even those that have left their process group or lost their parent. */
export const TREE_VARIABLE = 'SIDECAR_PROCESS_TREE';

interface ProcessInfo {
  pid: number;
  parent: number;
  environment: string;
}

/** Kills each process that was started with this id in `TREE_VARIABLE`, and all that descend from one. */
export function killTree(treeId: string, platform = process.platform): void {
  const killed = new Set<number>();
  // A process can start another between the listing and its own end.
  for (;;) {
    const listed = platform === 'linux' ? listFromProc() : listFromPs();
    const left = processesInTree(`${TREE_VARIABLE}=${treeId}`, listed).filter((pid) => !killed.has(pid));
    if (left.length === 0) return;
    for (const pid of left) {
      killed.add(pid);
      kill(pid);
    }
  }
}

function processesInTree(mark: string, listed: ProcessInfo[]): number[] {
  const members = new Set(
    listed.filter(({ environment }) => environment.includes(mark)).map(({ pid }) => pid),
  );
  // A set's iterator also visits what is added on the way.
  for (const member of members) {
    for (const { pid, parent } of listed) if (parent === member) members.add(pid);
  }
  return [...members];
}

function listFromProc(): ProcessInfo[] {
  return fs
    .readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map((pid) => ({
      pid: Number(pid),
      parent: Number(/^PPid:\s*(\d+)/m.exec(readProc(pid, 'status'))?.[1]),
      environment: readProc(pid, 'environ'),
    }));
}

/** Empty for a process that has just ended or is another user's. */
function readProc(pid: string, file: string): string {
  try {
    return fs.readFileSync(`/proc/${pid}/${file}`, 'latin1');
  } catch {
    return '';
  }
}

function listFromPs(): ProcessInfo[] {
  const args = ['-AEww', '-o', 'pid=', '-o', 'ppid=', '-o', 'command='];
  const table = execFileSync('/bin/ps', args, { encoding: 'utf8', maxBuffer: Infinity });
  return [...table.matchAll(/^ *(\d+) +(\d+) (.*)$/gm)].map(([, pid, parent, environment = '']) => ({
    pid: Number(pid),
    parent: Number(parent),
    environment,
  }));
}

function kill(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL');
  } catch (error) {
    if (!hasCode(error, 'ESRCH', 'EPERM')) throw error;
  }
}
