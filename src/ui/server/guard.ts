import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export const SECURITY_HEADERS = {
  'content-security-policy': [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
  ].join('; '),
  'cache-control': 'no-store',
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

export class HttpError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** Checks the Host header against DNS rebinding, and the Origin header against cross-site requests. */
export function checkSource({ headers: { host = '', origin }, socket }: IncomingMessage): void {
  if (![`127.0.0.1:${socket.localPort}`, `localhost:${socket.localPort}`].includes(host))
    throw new HttpError(403, 'This server answers only to the address that `sidecar ui` prints.');
  if (origin !== undefined && origin !== `http://${host}`)
    throw new HttpError(403, 'This server answers only to its own page.');
}

export function checkToken({ headers }: IncomingMessage, token: string): void {
  const given = Buffer.from(headers.authorization ?? '');
  const expected = Buffer.from(`Bearer ${token}`);
  if (given.length !== expected.length || !timingSafeEqual(given, expected))
    throw new HttpError(401, 'The token is missing or out of date. Run `sidecar ui` for a new address.');
}
