import { cancel, isCancel, multiselect } from '@clack/prompts';
import { type HostName, HOSTS } from '../../hosts/installers.ts';
import { defaultHosts, foundHosts, hostsInScope, inOrder } from '../../setup/plan/choose-hosts.ts';

/** Resolves to an empty list if the user cancels. */
export async function pickHosts(project?: string): Promise<HostName[]> {
  const found = foundHosts(project);
  const picked = await multiselect<string>({
    message: 'Which agents should get sidecar?',
    options: hostsInScope(project).map((host) => ({
      value: host,
      label: HOSTS[host].label + (found.includes(host) ? ' (found)' : ''),
    })),
    initialValues: defaultHosts(project),
  });
  if (!isCancel(picked)) return inOrder(picked);
  cancel('Nothing was changed.');
  return [];
}
