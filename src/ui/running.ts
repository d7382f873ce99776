import { spawn } from 'node:child_process';
import path from 'node:path';
import * as z from 'zod';
import { statePath } from '../base/config/paths.ts';
import { withLock } from '../base/files/lock.ts';
import { readRecord, writeRecord } from '../base/files/records.ts';
import { PACKAGE_ROOT, VERSION } from '../base/package.ts';
import { httpFetch } from '../models/core/http.ts';
import { identify, isAlive } from '../tasks/store/process.ts';

const PING_TIMEOUT_MS = 3000;

const serverSchema = z.object({
  version: z.literal(1),
  release: z.string(),
  process: z.object({ pid: z.number(), startedAt: z.string() }),
  origin: z.string(),
  token: z.string(),
});

export type RunningServer = z.infer<typeof serverSchema>;

/** Returns the user's page server, starting it if none is running. It outlives this process. */
export function ensureServer(): Promise<RunningServer> {
  return withLock(recordFile(), async () => {
    const known = recordedServer();
    return known && (await isUsable(known)) ? known : startServer();
  });
}

export function recordedServer(): RunningServer | undefined {
  return readRecord(recordFile(), serverSchema);
}

export function recordThisServer(origin: string, token: string): void {
  const server = { version: 1, release: VERSION, process: identify(process.pid), origin, token };
  writeRecord(recordFile(), server);
}

/** The token goes in the URL fragment, which browsers never send over the network. */
export function addressOf({ origin, token }: RunningServer, taskId?: string): string {
  return `${origin}/#${new URLSearchParams({ token, ...(taskId && { task: taskId }) }).toString()}`;
}

/**
 * Checks the process first, so that the token never goes to another program on the same port. The ping also resets the
 * server's idle timer.
 */
async function isUsable(server: RunningServer): Promise<boolean> {
  if (server.release !== VERSION || !isAlive(server.process)) return false;
  const response = await httpFetch(`${server.origin}/api/ping`, {
    headers: { authorization: `Bearer ${server.token}` },
    signal: AbortSignal.timeout(PING_TIMEOUT_MS),
  }).catch(() => undefined);
  return response?.ok ?? false;
}

async function startServer(): Promise<RunningServer> {
  const child = spawn(process.execPath, [path.join(PACKAGE_ROOT, 'dist/ui-server.js')], {
    detached: true,
    windowsHide: true,
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  await new Promise((resolve, reject) => child.once('disconnect', resolve).once('error', reject));
  child.unref();
  const server = recordedServer();
  if (server && server.process.pid === child.pid) return server;
  throw new Error("The page's server did not start. `sidecar doctor` checks the install.");
}

function recordFile(): string {
  return statePath('ui', 'server.json');
}
