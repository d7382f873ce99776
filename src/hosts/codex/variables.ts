import { providerVariables } from '../kit/provider-variables.ts';

const OWN = ['SIDECAR_CONFIG_DIR', 'SIDECAR_STATE_DIR', 'SIDECAR_FIND_LOCAL_SERVERS', 'SIDECAR_TASK_ID'];
const FOLDERS = ['CODEX_HOME', 'CLAUDE_CONFIG_DIR', 'XDG_CONFIG_HOME', 'XDG_DATA_HOME', 'XDG_STATE_HOME'];
const PROXIES = ['HTTPS_PROXY', 'HTTP_PROXY', 'NO_PROXY'].flatMap((name) => [name, name.toLowerCase()]);

/** Codex passes a server only the environment variables that the server's entry lists. */
export function passedVariables(): string[] {
  return [...OWN, ...FOLDERS, ...PROXIES, 'NODE_EXTRA_CA_CERTS', ...providerVariables()];
}
