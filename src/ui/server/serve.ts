import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import * as z from 'zod';
import { messageOf, UsageError } from '../../base/errors.ts';
import { parseJson } from '../../base/files/records.ts';
import { loadAssets } from './assets.ts';
import { checkSource, checkToken, HttpError, SECURITY_HEADERS } from './guard.ts';
import { findRoute } from './routes.ts';

const MAX_BODY_BYTES = 1024 * 1024;

export interface Served {
  origin: string;
  token: string;
  closed: Promise<unknown>;
}

interface Reply {
  status?: number;
  type: string;
  body: string | Buffer;
}

/** Serves the page and its API on a free loopback port, until the token has not been used for `idleMs`. */
export async function serve(idleMs: number): Promise<Served> {
  const token = randomBytes(32).toString('base64url');
  const assets = loadAssets();

  async function answer(request: http.IncomingMessage): Promise<Reply> {
    checkSource(request);
    const [path = ''] = String(request.url).split('?');
    const asset = request.method === 'GET' && assets.get(path);
    if (asset) return asset;
    if (path.startsWith('/api/')) {
      checkToken(request, token);
      idle.refresh();
    }
    const route = findRoute(`${request.method} ${path}`);
    if (!route) throw new HttpError(404, 'There is nothing at this address.');
    return json((await route(await readBody(request))) ?? {});
  }

  const server = http.createServer((request, response) => {
    void answer(request)
      .catch(failure)
      .then(({ status = 200, type, body }) =>
        response.writeHead(status, { ...SECURITY_HEADERS, 'content-type': type }).end(body),
      );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const idle = setTimeout(() => server.close().closeAllConnections(), idleMs);
  const { port } = server.address() as AddressInfo;
  return { origin: `http://127.0.0.1:${port}`, token, closed: once(server, 'close') };
}

/** Reads the whole body even when it is too long, so that the client receives the error response. */
async function readBody(request: AsyncIterable<Buffer>): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= MAX_BODY_BYTES) chunks.push(chunk);
  }
  if (size > MAX_BODY_BYTES) throw new HttpError(413, 'That is too long. Send at most 1 MB.');
  return parseJson(Buffer.concat(chunks).toString());
}

function failure(error: unknown): Reply {
  if (error instanceof z.ZodError) return json({ error: z.prettifyError(error) }, 400);
  if (error instanceof HttpError) return json({ error: error.message }, error.status);
  return json({ error: messageOf(error) }, error instanceof UsageError ? 400 : 500);
}

function json(data: unknown, status?: number): Reply {
  return { status, type: 'application/json', body: JSON.stringify(data) };
}
