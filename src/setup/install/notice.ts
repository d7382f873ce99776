import { HOSTS } from '../../hosts/installers.ts';
import type { Report } from '../plan/report.ts';

const PLURALS: Record<string, string> = { skill: 'skills', command: 'commands' };
const LIST = new Intl.ListFormat('en-GB');

/** What the first conversation or command shows after an npm install. `sidecar doctor` names the files. */
export function installNotice(reports: Report[], isUpgrade: boolean, offer?: string): string {
  const changed = reports.filter(({ changes }) => changes.length > 0);
  const news = changed.length > 0 ? `${isUpgrade ? 'updated' : 'installed'} in` : 'up to date in';
  return [
    `Sidecar: ${news} ${LIST.format((changed.length > 0 ? changed : reports).map(describe))}.`,
    ...reports.flatMap(({ warnings }) => warnings),
    // Claude Code's only advice is to restart it, and a conversation that shows this has just started.
    ...changed.flatMap(({ host, advice }) => (host === 'claude' ? [] : advice)),
    ...(offer ? [offer] : []),
    'To switch it off: sidecar auto-skills --off',
    'To remove it: sidecar uninstall',
  ].join('\n');
}

/** As in "Claude Code (hooks, MCP server, skills)". */
function describe({ host, changes }: Report): string {
  const parts = [...new Set(changes.map(({ holds }) => PLURALS[holds] ?? holds))];
  return HOSTS[host].label + (parts.length > 0 ? ` (${parts.join(', ')})` : '');
}
