import { claudeInstaller } from './claude/install.ts';
import { codexInstaller } from './codex/install.ts';
import { cursorInstaller } from './cursor/install.ts';
import { desktopInstaller } from './desktop/install.ts';
import { geminiInstaller } from './gemini/install.ts';
import type { HostInstaller } from './kit/installer.ts';
import { opencodeInstaller } from './opencode/install.ts';

export const HOSTS = {
  claude: claudeInstaller,
  codex: codexInstaller,
  cursor: cursorInstaller,
  desktop: desktopInstaller,
  gemini: geminiInstaller,
  opencode: opencodeInstaller,
} satisfies Record<string, HostInstaller>;

export type HostName = keyof typeof HOSTS;

export const HOST_NAMES = Object.keys(HOSTS) as HostName[];

export function isHostName(name: string): name is HostName {
  return Object.hasOwn(HOSTS, name);
}

export function placeLabel(host: HostName, project?: string | null): string {
  return HOSTS[host].label + (project ? ` for ${project}` : '');
}
