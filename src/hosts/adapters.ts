import { cursorWorkspace } from './cursor/workspace.ts';
import type { HostConversations, HostHooks } from './kit/events.ts';

interface Adapter {
  hooks?: () => Promise<HostHooks>;
  conversations?: () => Promise<HostConversations>;
  /** Finds the project, for a host that starts the MCP server elsewhere. Returns undefined if there is none. */
  project?: () => string | undefined;
}

// What a host can do at run time, loaded when needed. How it is installed is in src/hosts/installers.ts.
const ADAPTERS = new Map<string, Adapter>([
  [
    'claude',
    { hooks: () => import('./claude/hooks.ts'), conversations: () => import('./claude/conversations.ts') },
  ],
  [
    'codex',
    { hooks: () => import('./codex/hooks.ts'), conversations: () => import('./codex/conversations.ts') },
  ],
  ['cursor', { hooks: () => import('./cursor/hooks.ts'), project: cursorWorkspace }],
  ['desktop', { project: () => undefined }],
  [
    'gemini',
    { hooks: () => import('./gemini/hooks.ts'), conversations: () => import('./gemini/conversations.ts') },
  ],
  [
    'opencode',
    {
      hooks: () => import('./opencode/hooks.ts'),
      conversations: () => import('./opencode/conversations.ts'),
    },
  ],
]);

/** The installer sets `SIDECAR_HOST` in the hooks and the MCP server of every host but Claude Code. */
export function currentHost(): string {
  return process.env.SIDECAR_HOST || 'claude';
}

export async function hooksOf(host: string): Promise<HostHooks | undefined> {
  return ADAPTERS.get(host)?.hooks?.();
}

export async function conversationsOf(host: string): Promise<HostConversations | undefined> {
  return ADAPTERS.get(host)?.conversations?.();
}

/** The folder that the MCP server's caller works in, if it has one. */
export function projectOf(host: string): string | undefined {
  const project = ADAPTERS.get(host)?.project;
  return project ? project() : (process.env.CLAUDE_PROJECT_DIR ?? '.');
}

/** Whether this is a known host whose conversations we cannot read. The MCP server tells its agent so. */
export function hidesConversation(host: string): boolean {
  return ADAPTERS.has(host) && !ADAPTERS.get(host)?.conversations;
}
