import { isJsonObject, pick } from '../../base/files/json.ts';
import type { JsonDraft } from './json-draft.ts';
import type { JsonEntries } from './json-file.ts';
import { MARKER } from './launch.ts';

export interface ServerCommand {
  command: string;
  args: string[];
  env: Record<string, string>;
}

const SERVERS = ['mcpServers'];
const SERVER = [...SERVERS, 'sidecar'];

/** Our entry under `mcpServers`. Upgrades keep the fields and variables that the user has added to it. */
export function serverEntry({ command, args, env: launchEnv }: ServerCommand): JsonEntries {
  const env = { SIDECAR_ENTRY: MARKER, ...launchEnv };
  return {
    add(draft) {
      if (draft.get(SERVER) !== undefined && !isOurs(draft)) {
        draft.warnings.push(
          'kept an MCP server named "sidecar" that is not ours. The skills need ours: rename or remove that one, then install again.',
        );
        return;
      }
      if (draft.open(SERVERS, 'object')) {
        draft.warnings.push('"mcpServers" was not an object. Its value is kept under "setAsideBySidecar".');
      }
      if (!isOurs(draft)) draft.set(SERVER, { type: 'stdio', command, args, env });
      draft.set([...SERVER, 'command'], command);
      draft.set([...SERVER, 'args'], args);
      for (const [name, value] of Object.entries(env)) draft.set([...SERVER, 'env', name], value);
    },

    remove(draft) {
      if (!isOurs(draft)) return;
      draft.remove(SERVER);
      draft.close(SERVERS);
    },

    read(draft) {
      const server = draft.get(SERVER);
      if (!isJsonObject(server) || !isOurs(draft)) return {};
      const ownEnv = pick(server.env, Object.keys(env));
      return { mcpServers: { sidecar: { ...pick(server, ['type', 'command', 'args']), env: ownEnv } } };
    },
  };
}

function isOurs(draft: JsonDraft): boolean {
  return draft.get([...SERVER, 'env', 'SIDECAR_ENTRY']) === MARKER;
}
