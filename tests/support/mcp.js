import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';

const clients = [];

afterEach(() => Promise.all(clients.splice(0).map((client) => client.close())));

/** Starts `sidecar mcp`, or a host's `server` entry, in `home` and connects to it. `call('start', ...)` gives the structured result. */
export async function connectMcp(home, { cwd = home.dir, env, capabilities, server } = {}) {
  const transport = new StdioClientTransport({
    command: server?.command ?? 'node',
    args: server?.args ?? [home.bin(), 'mcp'],
    cwd,
    env: { ...home.env, ...env },
  });
  const client = new Client({ name: 'test', version: '1' }, { capabilities });
  clients.push(client);
  await client.connect(transport);

  const call = async (tool, args = {}) =>
    (await client.callTool({ name: `sidecar_${tool}`, arguments: args })).structuredContent;
  return {
    client,
    pid: transport.pid,
    call,
    workerPid: async (taskId) =>
      JSON.parse((await call('read', { taskId, mode: 'metadata' })).text).worker.pid,
    /** Starts a task and waits for its end. */
    async run(tool, args) {
      const { taskId, error } = await call(tool, args);
      if (error) throw new Error(error);
      return call('status', { taskId });
    },
  };
}
