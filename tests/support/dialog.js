import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { ElicitRequestSchema } from '@modelcontextprotocol/sdk/types.js';
import { hookSession } from './hooks.js';
import { connectMcp } from './mcp.js';
import { createProject } from './project.js';

const HOST_ENV = { CLAUDE_CODE_ENTRYPOINT: 'cli', CLAUDE_CODE_SESSION_ID: 'session-1' };

/** A running MCP server whose host shows dialogs. `reply` is the choice that the user picks, or a function of the form. */
export async function connectDialog(home, reply, env) {
  const mcp = await connectMcp(home, { env: { ...HOST_ENV, ...env }, capabilities: { elicitation: {} } });
  const asked = [];
  mcp.client.setRequestHandler(ElicitRequestSchema, ({ params }, extra) => {
    asked.push(params);
    return typeof reply === 'function'
      ? reply(params, extra)
      : { action: 'accept', content: { answer: reply } };
  });
  const isListening = () => fs.existsSync(`${home.stateDir}/dialogs/${mcp.pid}.json`);
  const listening = async () => {
    while (!isListening()) await sleep(10);
  };
  return { ...mcp, asked, isListening, listening };
}

/** As `createProject`, with a user who gives `reply` in every dialog. */
export async function createAskedProject(reply, options) {
  const project = await createProject(options);
  const server = await connectDialog(project.home, reply);
  await server.listening();
  const hooksFor = (sessionId, cwd = project.repo.dir) =>
    hookSession(project.home, cwd, { sessionId, env: { CLAUDE_PID: String(process.pid) } });
  return { ...project, server, asked: server.asked, hooks: hooksFor('session-1'), hooksFor };
}
