// How a host starts our hooks and our server. Each command does nothing once the package is gone.
import path from 'node:path';
import type { Project } from './installer.ts';
import { type Launch, launchVariables, MARKER, shellQuote } from './launch.ts';
import type { ServerCommand } from './server-entry.ts';

/**
 * Runs `script` of `hooks/`. It is one plain command with quoted words, which sh, zsh, fish and csh all read alike.
 * A project's hook stays idle while there is a user-wide install.
 */
export function hookCommand(launch: Launch, host: string, script: string, project?: Project): string {
  const variables = {
    SIDECAR_HOST: host,
    ...launchVariables(launch),
    ...(project && { SIDECAR_USER_WIDE: project.userWideRecord }),
  };
  const settings = Object.entries(variables).map(([name, value]) => `${name}=${shellQuote(value)}`);
  const guard = project ? '[ ! -e "$SIDECAR_USER_WIDE" ] || exit 0; ' : '';
  const [env, sh] = launch.platform === 'win32' ? ['env', 'sh'] : ['/usr/bin/env', '/bin/sh'];
  return [env, ...settings, sh, '-c', shellQuote(guard + sourceScript(script)), MARKER].join(' ');
}

/** The server's command with this machine's paths. Leave out `host` for Claude Code, which is the default. */
export function serverCommand(launch: Launch, host?: string): ServerCommand {
  const { packageRoot, node, platform } = launch;
  const env = hostVariable(host);
  return platform === 'win32'
    ? { command: node || 'node', args: [path.win32.join(packageRoot, 'bin', 'sidecar.js'), 'mcp'], env }
    : {
        command: '/bin/sh',
        args: ['-c', sourceScript('mcp.sh')],
        env: { ...env, ...launchVariables(launch) },
      };
}

/** The server's command for a file that is committed. If `SIDECAR_ROOT` is not set, it runs `sidecar` from the PATH. */
export function portableServerCommand({ platform }: Launch, host?: string): ServerCommand {
  const env = hostVariable(host);
  const script = `${sourceScript('mcp.sh')}; ! command -v sidecar >/dev/null || exec sidecar mcp`;
  return platform === 'win32'
    ? { command: 'cmd', args: ['/c', 'sidecar', 'mcp'], env }
    : { command: '/bin/sh', args: ['-c', script], env };
}

function sourceScript(script: string): string {
  const file = `"$SIDECAR_ROOT/hooks/${script}"`;
  return `[ ! -r ${file} ] || . ${file}`;
}

function hostVariable(host?: string): Record<string, string> {
  return host === undefined ? {} : { SIDECAR_HOST: host };
}
