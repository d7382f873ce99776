import fs from 'node:fs';
import { linkTarget } from '../../base/files/edit.ts';
import { HOST_NAMES, type HostName, HOSTS, isHostName } from '../../hosts/installers.ts';
import { shellQuote } from '../../hosts/kit/launch.ts';
import { type Place, recordFile } from '../../hosts/kit/record.ts';

// In these functions, `project` is a project's folder. Leaving it out means the user-wide scope.

export function hostsInScope(project?: string): HostName[] {
  return HOST_NAMES.filter((host) => project === undefined || !HOSTS[host].userWideOnly);
}

export function foundHosts(project?: string): HostName[] {
  return hostsInScope(project).filter((host) => HOSTS[host].isPresent());
}

export function installedHosts(project?: string): HostName[] {
  return hostsInScope(project).filter((host) =>
    fs.existsSync(recordFile(host, project === undefined ? HOSTS[host].userDir() : linkTarget(project))),
  );
}

/** Claude Code, Claude Desktop if it is present, and the hosts that already have sidecar. */
export function defaultHosts(project?: string): HostName[] {
  const found = foundHosts(project).filter((host) => host === 'desktop');
  return inOrder(['claude', ...found, ...installedHosts(project)]);
}

/** Removes duplicates and sorts as in `HOSTS`, where a host comes after the hosts whose skills it reads. */
export function inOrder(names: string[]): HostName[] {
  return HOST_NAMES.filter((host) => names.includes(host));
}

/** Names the hosts that are on this machine and not among `chosen`, with the command that adds them. */
export function otherHostsHint(chosen: HostName[], project?: string): string | undefined {
  const others = foundHosts(project).filter((host) => !chosen.includes(host));
  if (others.length === 0) return undefined;
  const labels = others.map((host) => HOSTS[host].label).join(', ');
  return `Also found: ${labels}. To add sidecar there, run: ${installCommand(others, project)}`;
}

/** Whether `place` is a user-wide install in a folder that another environment selects, as with `CODEX_HOME`. */
export function isOtherProfile({ host, scope, dir }: Place): boolean {
  return scope === 'user' && isHostName(host) && dir !== HOSTS[host].userDir();
}

export function installCommand(hosts: HostName[], project?: string): string {
  const scope = project === undefined ? [] : [`--project ${shellQuote(project)}`];
  return ['sidecar install', ...hosts.map((host) => `--host ${host}`), ...scope].join(' ');
}
