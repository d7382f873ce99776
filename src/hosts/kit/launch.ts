import path from 'node:path';
import { PACKAGE_NAME, PACKAGE_ROOT } from '../../base/package.ts';

/** How a host is to start sidecar on this machine. */
export interface Launch {
  packageRoot: string;
  /** The path of Node. Empty if the running Node is in a temporary cache; the hooks then search for one. */
  node: string;
  platform: NodeJS.Platform;
}

/** Marks an entry as ours. A script's name is not enough, because anyone may have a `pre-tool-use.sh`. */
export const MARKER = `managed-by-${PACKAGE_NAME}`;

/** The shell that runs our hook commands. */
export const SHELL = process.platform === 'win32' ? 'sh' : '/bin/sh';

// The caches of npx, npm's git clones, pnpm dlx, yarn dlx and bunx.
const CACHE_FOLDER = /[\\/](_npx|_cacache|pnpm(-cache)?[\\/]dlx|dlx-\d+|bunx-\d+-[^\\/]+)[\\/]/;

export function currentLaunch(): Launch {
  const node = isTemporary(process.execPath) ? '' : process.execPath;
  return { packageRoot: PACKAGE_ROOT, node, platform: process.platform };
}

/** Where `npm install --global` puts the package. */
export function globalPackageRoot(prefix: string, platform: NodeJS.Platform): string {
  return path.join(prefix, platform === 'win32' ? '' : 'lib', 'node_modules', PACKAGE_NAME);
}

export function isTemporary(file: string): boolean {
  return CACHE_FOLDER.test(file);
}

/** The variables that our shell scripts read. Windows paths get forward slashes, which Git Bash needs. */
export function launchVariables({ packageRoot, node, platform }: Launch): {
  SIDECAR_ROOT: string;
  SIDECAR_NODE: string;
} {
  const forShell = (file: string): string => (platform === 'win32' ? file.replaceAll('\\', '/') : file);
  return { SIDECAR_ROOT: forShell(packageRoot), SIDECAR_NODE: forShell(node) };
}

/** Reads one of the launch variables back from a command that sets it with `shellQuote`. */
export function variableIn(command: string, name: keyof ReturnType<typeof launchVariables>): string {
  const [, quoted = ''] = new RegExp(`${name}='((?:[^']|'\\\\'')*)'`).exec(command) ?? [];
  return quoted.replaceAll(`'\\''`, "'");
}

export function shellQuote(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}
