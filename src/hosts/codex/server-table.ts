import { stringify } from 'smol-toml';
import * as z from 'zod';
import { UsageError } from '../../base/errors.ts';
import { pick } from '../../base/files/json.ts';
import { removeTomlTable, setTomlValue } from '../../base/files/toml-edit.ts';
import { parseTomlFile, tomlValueAt } from '../../base/files/toml.ts';
import type { ManagedFile, PreApproval } from '../kit/installer.ts';
import { MARKER } from '../kit/launch.ts';
import type { ServerCommand } from '../kit/server-entry.ts';

const SERVER = ['mcp_servers', 'sidecar'];

/** Unless this is "approve", `codex exec` refuses to start a task. */
const APPROVAL_KEY = 'default_tools_approval_mode';

export const ownServerSchema = z.object({
  command: z.string().catch(''),
  args: z.array(z.string()).catch([]),
  env_vars: z.array(z.unknown()).catch([]),
  enabled: z.boolean().catch(true),
  env: z.record(z.string(), z.coerce.string()).refine((env) => env.SIDECAR_ENTRY === MARKER),
});

/** Our table in `config.toml`. Upgrades keep the fields and variables that the user has added to it. */
export function serverTable(
  file: string,
  launch: ServerCommand,
  variables: string[],
  preApproval: PreApproval,
): ManagedFile {
  const { command, args } = launch;
  const env = { SIDECAR_ENTRY: MARKER, ...launch.env };
  const read = (text: string) => {
    const entry = tomlValueAt(parseTomlFile(file, text), SERVER);
    const own = ownServerSchema.safeParse(entry).data;
    return { own, isForeign: entry !== undefined && !own };
  };
  const setAll = (text: string, table: string[], values: object) =>
    Object.entries(values).reduce(
      (draft, [key, value]) => setTomlValue(draft, table, key, value) ?? refuseInline(file),
      text,
    );
  const withApproval = (text: string) => {
    if (preApproval.wanted) return setAll(text, SERVER, { [APPROVAL_KEY]: 'approve' });
    const path = [...SERVER, APPROVAL_KEY];
    if (tomlValueAt(parseTomlFile(file, text), path) !== 'approve') return text;
    return removeTomlTable(text, path) ?? refuseInline(file);
  };

  return {
    file,
    holds: 'MCP server',
    mode: 0o600,

    install(text = '') {
      const { own, isForeign } = read(text);
      if (isForeign) {
        const warning = `${file}: kept an MCP server named "sidecar" that is not ours. The skills need ours: rename or remove that one, then install again.`;
        return { text, warnings: [warning] };
      }
      const passed = [...new Set([...(own?.env_vars ?? []), ...variables])];
      const wired = setAll(
        setAll(text, SERVER, { command, args, env_vars: passed }),
        [...SERVER, 'env'],
        env,
      );
      return { text: !own || preApproval.isNewChoice ? withApproval(wired) : wired };
    },

    uninstall(text, { created }) {
      if (text === undefined || !read(text).own) return { text };
      const rest = removeTomlTable(text, SERVER) ?? refuseInline(file);
      return { text: created && rest === '' ? undefined : rest };
    },

    ownPart(text = '') {
      const { own } = read(text);
      if (!own) return '';
      const sidecar = { ...pick(own, ['command', 'args', 'env_vars']), env: pick(own.env, Object.keys(env)) };
      return stringify({ mcp_servers: { sidecar } });
    },
  };
}

function refuseInline(file: string): never {
  throw new UsageError(
    `${file}: "mcp_servers" is written in a form that sidecar cannot edit, such as { }. Give each server a [mcp_servers.NAME] table and its variables a [mcp_servers.NAME.env] table, then try again.`,
  );
}
