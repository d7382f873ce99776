import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { SSEClientTransport } from '@modelcontextprotocol/sdk/client/sse.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import type { Transport } from '@modelcontextprotocol/sdk/shared/transport.js';
import { CallToolResultSchema, type Tool as ServerTool } from '@modelcontextprotocol/sdk/types.js';
import { dynamicTool, jsonSchema, type Tool, type ToolSet } from 'ai';
import { messageOf } from '../../base/errors.ts';
import { VERSION } from '../../base/package.ts';
import { redact, redactDeep } from '../../repo/secrets/redact.ts';
import { excerpt } from '../context/excerpt.ts';
import { httpFetch } from '../core/http.ts';
import type { ServerSpec } from './specs.ts';

const CONNECT_TIMEOUT_MS = 30_000;
const MAX_RESULT_LENGTH = 30_000;

/** The longest tool name that every provider accepts. */
const MAX_NAME_LENGTH = 64;

export interface Servers {
  /** Only the tools that their server marks read-only. */
  tools: ToolSet;
  close: () => Promise<unknown>;
}

/** A server that cannot be reached causes a warning, and the task goes on. */
export async function connectServers(
  specs: Map<string, ServerSpec>,
  cwd: string,
  warn: (warning: string) => void,
): Promise<Servers> {
  const clients: Client[] = [];
  const lists = [...specs].map(async ([name, spec]) => {
    const client = new Client({ name: 'sidecar', version: VERSION });
    clients.push(client);
    try {
      await client.connect(transportFor(spec, cwd), { timeout: CONNECT_TIMEOUT_MS });
      if (client.getServerVersion()?.name === 'sidecar') return [];
      const tools = (await redactDeep(await listTools(client))).filter(
        ({ annotations }) => annotations?.readOnlyHint === true,
      );
      if (tools.length === 0)
        warn(`The MCP server ${name} marks no tool as read-only, so the model got none of them.`);
      return tools.map(
        (tool) =>
          [
            `${name}__${tool.name}`.replace(/[^\w-]/g, '_').slice(0, MAX_NAME_LENGTH),
            toolFor(client, tool),
          ] as const,
      );
    } catch (error) {
      warn(`The MCP server ${name} could not be used: ${await redact(messageOf(error))}`);
      return [];
    }
  });
  const tools = Object.fromEntries((await Promise.all(lists)).flat());
  return { tools, close: () => Promise.allSettled(clients.map((client) => client.close())) };
}

function transportFor(spec: ServerSpec, cwd: string): Transport {
  if ('command' in spec) return new StdioClientTransport({ ...spec, cwd, stderr: 'ignore' });
  const options = { requestInit: { headers: spec.headers }, fetch: httpFetch };
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- Hosts still list servers of this older kind.
  if (spec.type === 'sse') return new SSEClientTransport(new URL(spec.url), options);
  return new StreamableHTTPClientTransport(new URL(spec.url), options);
}

async function listTools(client: Client, cursor?: string): Promise<ServerTool[]> {
  const { tools, nextCursor } = await client.listTools({ cursor });
  return nextCursor ? [...tools, ...(await listTools(client, nextCursor))] : tools;
}

function toolFor(client: Client, { name, description, inputSchema }: ServerTool): Tool {
  return dynamicTool({
    description,
    inputSchema: jsonSchema(inputSchema as Parameters<typeof jsonSchema>[0]),
    async execute(input, { abortSignal: signal }) {
      const text = await client
        .callTool({ name, arguments: input as Record<string, unknown> }, undefined, { signal })
        .then(
          (result) => {
            const { content, structuredContent, isError } = CallToolResultSchema.parse(result);
            const parts = content.map((part) => (part.type === 'text' ? part.text : `[${part.type}]`));
            return `${isError ? 'Error: ' : ''}${parts.join('\n') || JSON.stringify(structuredContent ?? {})}`;
          },
          (error: unknown) => `Error: ${messageOf(error)}`,
        );
      return excerpt(text, MAX_RESULT_LENGTH);
    },
  });
}
