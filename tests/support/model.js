import { once } from 'node:events';
import http from 'node:http';
import { text as readBody } from 'node:stream/consumers';
import { anthropic } from './wires/anthropic.js';
import { bedrock } from './wires/bedrock.js';
import { chat } from './wires/chat.js';
import { gemini } from './wires/gemini.js';
import { modelList } from './wires/model-list.js';
import { ollama } from './wires/ollama.js';
import { responses } from './wires/responses.js';

const WIRES = [chat, anthropic, responses, gemini, ollama, bedrock];
const servers = [];

afterEach(() => {
  for (const server of servers.splice(0)) server.close().closeAllConnections();
});

/**
 * A scripted model on loopback that speaks each provider's wire format, chosen by the request's path.
 *
 * `script` is a list of replies, whose last one repeats, or a function of the request. A reply is a string, a function
 * of the request (it may be async, or never resolve), or an object with any of:
 * - `text`, `reasoning`, `signature`, `tools: [{ name, input }]`, `usage`
 * - `ending`: `length`, `refusal`, `error` (an error inside the stream), `drop` (it just stops), `hang-up` or `stall`
 * - `status`, `headers`, `error`: an HTTP failure
 * - `body`: the whole of an HTTP failure's body, or of an error inside the stream
 *
 * `models` is what its list of models holds, and `key` the only key that the list accepts. `routes` has the JSON
 * that other paths answer with.
 */
export async function startModel(script, { models = ['m'], key, routes = {} } = {}) {
  const requests = [];
  const listRequests = [];
  const arrivals = new EventTarget();

  async function answer(incoming, response) {
    const raw = await readBody(incoming);
    const { pathname } = new URL(incoming.url, 'http://localhost');
    const wire = WIRES.find(({ path }) => path.test(pathname));
    if (pathname in routes) return sendJson(response, 200, routes[pathname]);
    if (/\/(models|key)$/.test(pathname)) {
      listRequests.push(incoming.url);
      return sendJson(response, ...modelList(incoming, { models, key }));
    }
    if (!wire) return sendJson(response, 404, { error: { message: 'Not found' } });

    const body = JSON.parse(raw);
    const results = wire.toolResults(body);
    const request = {
      path: pathname,
      url: incoming.url,
      headers: incoming.headers,
      raw,
      body,
      text: stringsIn(body).join('\n'),
      results,
    };
    const index = requests.push(request) - 1;
    arrivals.dispatchEvent(new Event('request'));

    let reply = Array.isArray(script) ? script[Math.min(index, script.length - 1)] : script;
    while (typeof reply === 'function') reply = await reply(request);
    send(response, wire, typeof reply === 'string' ? { text: reply } : reply, index);
  }

  const server = http.createServer((incoming, response) => {
    answer(incoming, response).catch((error) =>
      sendJson(response, 400, { error: { message: `Script: ${error.stack}` } }),
    );
  });
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;

  return {
    url,
    requests,
    listRequests,
    /** A sidecar config that makes this server the default model, `local/m`. */
    config: { default: 'local/m', providers: { local: { type: 'openai-compatible', baseUrl: `${url}/v1` } } },
    /** Resolves once this many requests have arrived. */
    async asked(times = 1) {
      while (requests.length < times) await once(arrivals, 'request');
    },
  };
}

/** A reply that is held back until the test calls `release(reply)`. */
export function heldReply() {
  let release;
  const promise = new Promise((resolve) => (release = resolve));
  return Object.assign(() => promise, { release });
}

export const callTool = (name, input = {}) => ({ tools: [{ name, input }] });
export const findings = (...list) => JSON.stringify({ findings: list });

function send(response, wire, reply, index) {
  if (reply.status) {
    const error = { type: 'error', code: reply.status, message: reply.error ?? 'Scripted failure' };
    return sendJson(response, reply.status, reply.body ?? { type: 'error', error }, reply.headers);
  }
  const tools = (reply.tools ?? []).map((tool, position) => ({
    id: `call_${process.pid}_${Date.now()}_${index}_${position}`,
    ...tool,
  }));
  const usage = { input: 100, output: 20, cached: 0, reasoning: 0, ...reply.usage };
  const { content, end, error } = wire.stream({ ...reply, tools, usage });
  const unfinished = {
    error: [...content, reply.body ?? error],
    drop: content,
    stall: content,
    'hang-up': content,
  };
  const events = unfinished[reply.ending] ?? [...content, ...end];

  response.writeHead(200, { 'content-type': 'text/event-stream' });
  for (const event of events) response.write((wire.frame ?? serverSentEvent)(event));
  if (reply.ending === 'hang-up') response.write('', () => response.socket.end());
  else if (reply.ending !== 'stall') response.end();
}

function serverSentEvent(event) {
  const name = event.type ? `event: ${event.type}\n` : '';
  return `${name}data: ${typeof event === 'string' ? event : JSON.stringify(event)}\n\n`;
}

function sendJson(response, status, body, headers = {}) {
  response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body));
}

function stringsIn(value) {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}
