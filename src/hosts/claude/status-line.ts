import { isBlank, type JsonDraft } from '../kit/json-draft.ts';
import type { JsonEntries } from '../kit/json-file.ts';
import { type Launch, launchVariables, MARKER, shellQuote, variableIn } from '../kit/launch.ts';

const STATUS_LINE = ['statusLine'];
const COMMAND = [...STATUS_LINE, 'command'];

/**
 * Our `statusLine` setting. It is opt-in, so without `create` an install only updates one that is there. Upgrades keep
 * the fields that the user has added or changed, such as `padding`.
 */
export function statusLineEntry(launch: Launch, { create = false } = {}): JsonEntries {
  const command = commandFor(launchVariables(launch));
  return {
    add(draft) {
      if (isOurs(draft)) draft.set(COMMAND, command);
      else if (create && isBlank(draft.get(STATUS_LINE) ?? null)) {
        draft.open(STATUS_LINE, 'object');
        draft.set(STATUS_LINE, { type: 'command', command, refreshInterval: 1 });
      }
    },

    remove(draft) {
      if (!isOurs(draft)) return;
      draft.set(STATUS_LINE, {});
      draft.close(STATUS_LINE);
    },

    read: (draft) => (isOurs(draft) ? { statusLine: { command: draft.get(COMMAND) } } : {}),
  };
}

/** It prints nothing once the package is gone. */
function commandFor({ SIDECAR_NODE, SIDECAR_ROOT }: ReturnType<typeof launchVariables>): string {
  const script = '"$SIDECAR_ROOT/hooks/statusline.sh"';
  return `: ${MARKER}; SIDECAR_NODE=${shellQuote(SIDECAR_NODE)}; SIDECAR_ROOT=${shellQuote(SIDECAR_ROOT)}; [ ! -r ${script} ] || . ${script}`;
}

/** The marker is not enough: a command that the user has built around ours is theirs. */
function isOurs(draft: JsonDraft): boolean {
  const command = draft.get(COMMAND);
  if (typeof command !== 'string') return false;
  const SIDECAR_NODE = variableIn(command, 'SIDECAR_NODE');
  return command === commandFor({ SIDECAR_NODE, SIDECAR_ROOT: variableIn(command, 'SIDECAR_ROOT') });
}
