import { portableServerCommand, serverCommand } from '../kit/commands.ts';
import type { Project } from '../kit/installer.ts';
import type { JsonEntries } from '../kit/json-file.ts';
import type { Launch } from '../kit/launch.ts';
import { providerVariables } from '../kit/provider-variables.ts';
import { serverEntry } from '../kit/server-entry.ts';

const ENV = ['mcpServers', 'sidecar', 'env'];

/** Our entry in `mcp.json`. Cursor fills in each `${...}` when it starts the server. */
export function cursorServerEntry(launch: Launch, project?: Project): JsonEntries {
  const local = serverCommand(launch, 'cursor');
  // A project's file may be shared, so its command falls back to the `sidecar` on a teammate's PATH.
  const { command, args } = project ? portableServerCommand(launch) : local;
  const entry = serverEntry({
    command,
    args,
    env: { ...local.env, SIDECAR_WORKSPACE: '${workspaceFolder}' },
  });
  return {
    ...entry,
    add(draft) {
      entry.add(draft);
      if (draft.get([...ENV, 'SIDECAR_ENTRY']) === undefined) return;
      // A value that the user has set is kept, and never appears in our diffs.
      for (const name of providerVariables())
        if (draft.get([...ENV, name]) === undefined) draft.set([...ENV, name], `\${env:${name}}`);
    },
  };
}
