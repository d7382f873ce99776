import { isJsonObject, pick } from '../../base/files/json.ts';
import type { JsonDraft } from '../kit/json-draft.ts';
import type { JsonEntries } from '../kit/json-file.ts';
import { MARKER } from '../kit/launch.ts';
import type { ServerCommand } from '../kit/server-entry.ts';

const SERVERS = ['mcp'];
const SERVER = [...SERVERS, 'sidecar'];
/** Above the longest wait of sidecar_status, whatever the user has set for other servers. */
const TIMEOUT_MS = 90_000;

/** Our entry under `mcp`. OpenCode passes its whole environment to a server, so no key has to be named. */
export function mcpEntry({ command: program, args, env }: ServerCommand): JsonEntries {
  const command = [program, ...args];
  const environment = { SIDECAR_ENTRY: MARKER, ...env };
  return {
    add(draft) {
      const obstacle = obstacleIn(draft);
      if (obstacle) {
        draft.warnings.push(`${obstacle}, then install again. The skills need our MCP server.`);
        return;
      }
      draft.open(SERVERS, 'object');
      if (!isOurs(draft)) draft.set(SERVER, { type: 'local', command, environment, timeout: TIMEOUT_MS });
      draft.set([...SERVER, 'command'], command);
      for (const [name, value] of Object.entries(environment))
        draft.set([...SERVER, 'environment', name], value);
    },

    remove(draft) {
      if (!isOurs(draft)) return;
      draft.remove(SERVER);
      draft.close(SERVERS);
    },

    read(draft) {
      if (!isOurs(draft)) return {};
      const own = pick(draft.get([...SERVER, 'environment']), Object.keys(environment));
      return { mcp: { sidecar: { ...pick(draft.get(SERVER), ['type', 'command']), environment: own } } };
    },
  };
}

/** A value of the wrong type cannot be set aside as in other hosts: OpenCode would read our key as a server. */
function obstacleIn(draft: JsonDraft): string | undefined {
  const servers = draft.get(SERVERS);
  if (servers !== undefined && !isJsonObject(servers)) return '"mcp" is not an object. Correct it';
  const isTaken = draft.get(SERVER) !== undefined && !isOurs(draft);
  return isTaken ? '"mcp.sidecar" is not ours. Rename or remove it' : undefined;
}

function isOurs(draft: JsonDraft): boolean {
  return draft.get([...SERVER, 'environment', 'SIDECAR_ENTRY']) === MARKER;
}
