import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { withTemporaryDir } from '../../base/config/temporary.ts';
import { messageOf } from '../../base/errors.ts';
import { VERSION } from '../../base/package.ts';
import { count, oneLine } from '../../base/text/plain.ts';
import { type Check, failure, ok } from '../../hosts/kit/check.ts';
import type { ServerCommand } from '../../hosts/kit/server-entry.ts';
import { scratchEnv, TIMEOUT_MS } from './scratch.ts';

/** Starts the registered MCP server as its host would, and asks for its tools. */
export function tryServer({ command, args, env }: ServerCommand, remedy: string): Promise<Check> {
  return withTemporaryDir(async (cwd) => {
    const transport = new StdioClientTransport({
      command,
      args,
      cwd,
      env: { ...(process.env as Record<string, string>), ...env, ...scratchEnv(cwd) },
      stderr: 'pipe',
    });
    let stderr = '';
    transport.stderr?.on('data', (chunk: Buffer) => (stderr += chunk.toString()));

    const client = new Client({ name: 'sidecar-doctor', version: VERSION });
    try {
      await client.connect(transport, { timeout: TIMEOUT_MS });
      const { tools } = await client.listTools(undefined, { timeout: TIMEOUT_MS });
      return tools.some(({ name }) => name === 'sidecar_start')
        ? ok('handshake', `The server answered with ${count(tools.length, 'tool')}.`)
        : failure('handshake', "The server answered without sidecar's tools.", { remedy });
    } catch (error) {
      return failure('handshake', oneLine(`The server did not answer: ${messageOf(error)}. ${stderr}`, 500), {
        remedy,
      });
    } finally {
      await client.close();
    }
  });
}
