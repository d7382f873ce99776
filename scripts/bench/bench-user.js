import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';

/** @typedef {Awaited<ReturnType<typeof createUser>>} User */
/** @typedef {Awaited<ReturnType<typeof startServer>>} McpServer */
/** @typedef {{ instructions?: string, structuredContent?: { taskId?: string, summary?: string } }} McpResult */

const root = path.resolve(import.meta.dirname, '../..');

/** A throwaway user with the packed package installed, a repository, and a model on loopback that the caller answers. */
export async function createUser() {
  const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sidecar-bench-')));
  const cwd = path.join(home, 'project');
  const prefix = path.join(home, 'npm');
  const env = {
    HOME: home,
    PATH: process.env.PATH,
    npm_config_prefix: prefix,
    SIDECAR_FIND_LOCAL_SERVERS: '0',
  };
  /**
   * @param {string} command
   * @param {string[]} args
   */
  const run = (command, args, dir = cwd) =>
    execFileSync(command, args, {
      cwd: dir,
      env,
      encoding: 'utf8',
      stdio: 'pipe',
      maxBuffer: Infinity,
    }).trim();
  /** @type {(name: string, text: string) => void} */
  const write = (name, text) => {
    fs.mkdirSync(path.dirname(path.resolve(cwd, name)), { recursive: true });
    fs.writeFileSync(path.resolve(cwd, name), text);
  };
  /** @param {string} name */
  const read = (name) => JSON.parse(fs.readFileSync(path.join(home, name), 'utf8'));

  // A review first asks the server for its window. Only a prompt is left to the caller, as a `prompt` event.
  const model = http.createServer((request, response) => {
    if (request.url?.endsWith('/chat/completions')) model.emit('prompt', request, response);
    else response.writeHead(404).end();
  });
  await once(model.listen(0, '127.0.0.1'), 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (model.address());
  const providers = { local: { baseUrl: `http://127.0.0.1:${port}/v1` } };
  write(`${home}/.config/sidecar/config.json`, JSON.stringify({ default: 'local/m', providers }, null, 2));
  write('README.md', '# Bench\n');
  /** @param {string[]} args */
  const git = (...args) =>
    run('git', [
      '-c',
      'user.name=Bench',
      '-c',
      'user.email=bench@example.invalid',
      '-c',
      'gc.auto=0',
      ...args,
    ]);
  git('init');
  git('add', '.');
  git('commit', '-m', 'Start');
  run('npm', ['pack', '--ignore-scripts', '--pack-destination', home], root);
  const tarball = fs.readdirSync(home).find((name) => name.endsWith('.tgz'));
  assert(tarball, 'npm pack wrote no tarball.');
  run('npm', ['install', '--global', '--offline', '--ignore-scripts', path.join(home, tarball)]);
  const bin = path.join(prefix, 'bin/sidecar');
  run(bin, ['install', '--host', 'claude', 'codex', 'gemini', 'cursor']);

  return {
    ...{ home, cwd, env, bin, model, git, write },
    state: path.join(home, '.local/state/sidecar'),
    /** @type {(event: string) => string} */
    hook: (event) => read('.claude/settings.json').hooks[event][0].hooks[0].command,
    /** @type {(event: string, fields?: object) => string} */
    payload: (event, fields) =>
      JSON.stringify({
        session_id: 's',
        transcript_path: `${home}/s.jsonl`,
        cwd,
        hook_event_name: event,
        ...fields,
      }),
    /** @param {NodeJS.ProcessEnv} [more] */
    startServer: (more) =>
      startServer(read('.claude.json').mcpServers.sidecar, { cwd, env: { ...env, ...more } }),
    remove() {
      model.close().closeAllConnections();
      fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

/**
 * @param {http.ServerResponse} response
 * @param {string} content
 */
export function answer(response, content) {
  const chunk = {
    choices: [{ index: 0, delta: { content }, finish_reason: 'stop' }],
    usage: { prompt_tokens: 9, completion_tokens: 1 },
  };
  response
    .writeHead(200, { 'content-type': 'text/event-stream' })
    .end(`data: ${JSON.stringify(chunk)}\n\ndata: [DONE]\n\n`);
}

/**
 * Starts the MCP server and writes JSON-RPC to it directly, so that no client library's time is counted.
 * @param {{ command: string, args: string[], env: NodeJS.ProcessEnv }} server
 * @param {{ cwd: string, env: NodeJS.ProcessEnv }} options
 */
async function startServer({ command, args, env: serverEnv }, { cwd, env }) {
  const child = spawn(command, args, {
    cwd,
    env: { ...env, ...serverEnv },
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  /** @type {((result: McpResult) => void)[]} */
  const waiting = [];
  child.on('exit', (code) => assert(code === 0 || child.killed, 'The MCP server crashed.'));
  createInterface(child.stdout).on('line', (line) => {
    const { id, result } = JSON.parse(line);
    waiting[id]?.(result);
  });
  /** @type {(method: string, params: object) => Promise<McpResult>} */
  const request = (method, params) =>
    new Promise((resolve) =>
      child.stdin.write(
        `${JSON.stringify({ jsonrpc: '2.0', id: waiting.push(resolve) - 1, method, params })}\n`,
      ),
    );
  const { instructions } = await request('initialize', {
    protocolVersion: '2025-06-18',
    capabilities: {},
    clientInfo: { name: 'bench', version: '1' },
  });
  return {
    pid: child.pid,
    instructions,
    /**
     * @param {string} tool
     * @param {object} input
     */
    call: async (tool, input) =>
      (await request('tools/call', { name: `sidecar_${tool}`, arguments: input })).structuredContent ?? {},
    async close() {
      child.stdin.end();
      await once(child, 'close');
    },
    async kill() {
      child.kill('SIGKILL');
      await once(child, 'close');
    },
  };
}
