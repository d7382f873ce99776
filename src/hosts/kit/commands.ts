// How a host starts our hooks and our server. Each command does nothing once the package is gone.
import path from 'node:path';
import type { Project } from './installer.ts';
import { type Launch, launchVariables, MARKER, shellQuote } from './launch.ts';
import type { ServerCommand } from './server-entry.ts';

/**
 * Runs `script` of `hooks/`. It is one `exec` with quoted words, which sh, zsh, fish and csh all read alike.
 * A project's hook stays idle while there is a user-wide install.
 */
export function hookCommand(launch: Launch, host: string, script: string, project?: Project): string {
  const { sh, body, settings } = hookParts(launch, host, script, project);
  return ['exec', sh, '-c', shellQuote(`export "$@"; ${body}`), MARKER, ...settings].join(' ');
}

/** The same as `hookCommand` by way of `env`, which costs one more program start. Release 0.1.0 installed this form. */
export function hookCommandWithEnv(launch: Launch, host: string, script: string, project?: Project): string {
  const { sh, body, settings } = hookParts(launch, host, script, project);
  return ['/usr/bin/env', ...settings, sh, '-c', shellQuote(body), MARKER].join(' ');
}

function hookParts(launch: Launch, host: string, script: string, project?: Project) {
  const variables = {
    SIDECAR_HOST: host,
    ...launchVariables(launch),
    ...(project && { SIDECAR_USER_WIDE: project.userWideRecord }),
  };
  const guard = project ? '[ ! -e "$SIDECAR_USER_WIDE" ] || exit 0; ' : '';
  return {
    sh: launch.platform === 'win32' ? 'sh' : '/bin/sh',
    body: guard + sourceScript(script),
    settings: Object.entries(variables).map(([name, value]) => `${name}=${shellQuote(value)}`),
  };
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
