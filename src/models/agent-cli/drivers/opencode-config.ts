import path from 'node:path';
import { parse } from 'jsonc-parser';
import * as z from 'zod';
import { homeDir } from '../../../base/config/paths.ts';
import { readText } from '../../../base/files/text.ts';

/** An agent of our own, because OpenCode's `plan` agent can write. */
export const READ_ONLY_AGENT = 'sidecar-read-only';

const PERMISSION = {
  '*': 'deny',
  // Allowing `read` outright would override OpenCode's own protection of .env files.
  read: { '*': 'allow', '*.env': 'deny', '*.env.*': 'deny', '*.env.example': 'allow' },
  grep: 'allow',
  glob: 'allow',
};

const configSchema = z.looseObject({ mcp: z.record(z.string(), z.unknown()).optional() });

/** The config that is laid over the user's. It takes the place of any in the environment, so it includes that. */
export function readOnlyConfig(root: string, secretFiles: string[]): object {
  const read = { ...PERMISSION.read, ...Object.fromEntries(secretFiles.map((file) => [`*${file}`, 'deny'])) };
  const permission = { ...PERMISSION, read, external_directory: { [path.join(root, '*')]: 'allow' } };
  const inherited = parseConfig(process.env.OPENCODE_CONFIG_CONTENT);
  const configs = userConfigFiles().map((file) => parseConfig(readText(file)));
  // There is no switch for all servers, and each would be started even though its tools are denied.
  const servers = ['sidecar', ...configs.flatMap(({ mcp = {} }) => Object.keys(mcp))];
  return {
    ...inherited,
    agent: { [READ_ONLY_AGENT]: { mode: 'primary', permission } },
    mcp: Object.fromEntries(servers.map((name) => [name, { enabled: false }])),
    // Reading a file would start a language server, which may be the project's own program.
    lsp: false,
    snapshot: false,
    share: 'disabled',
    autoupdate: false,
  };
}

function userConfigFiles(): string[] {
  const { XDG_CONFIG_HOME, OPENCODE_CONFIG, OPENCODE_CONFIG_DIR } = process.env;
  const folders = [
    path.join(XDG_CONFIG_HOME || path.join(homeDir(), '.config'), 'opencode'),
    ...(OPENCODE_CONFIG_DIR ? [OPENCODE_CONFIG_DIR] : []),
  ];
  return [
    ...folders.flatMap((folder) =>
      ['opencode.json', 'opencode.jsonc'].map((name) => path.join(folder, name)),
    ),
    ...(OPENCODE_CONFIG ? [OPENCODE_CONFIG] : []),
  ];
}

function parseConfig(text = ''): z.infer<typeof configSchema> {
  return configSchema.safeParse(parse(text)).data ?? {};
}
