import { VERSION } from '../../base/package.ts';
import { serverCommand } from '../kit/commands.ts';
import { type Launch, MARKER } from '../kit/launch.ts';
import { providerVariables } from '../kit/provider-variables.ts';

/**
 * The manifest of an extension that holds the MCP server. Gemini CLI gives a server only the keys that its entry names.
 * They cannot be named in settings.json: `gemini mcp add` writes that file back with their values filled in.
 */
export function extensionManifest(launch: Launch): string {
  const server = serverCommand(launch, 'gemini');
  const keys = Object.fromEntries(providerVariables().map((name) => [name, `\${${name}:-}`]));
  const manifest = {
    name: 'sidecar',
    version: VERSION,
    description: 'A second opinion from another model.',
    mcpServers: { sidecar: { ...server, env: { SIDECAR_ENTRY: MARKER, ...server.env, ...keys } } },
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}
