import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import * as z from 'zod';
import { statePath } from '../../base/config/paths.ts';
import { listFolder } from '../../base/files/folders.ts';
import { parseJson, readRecord, writeRecord } from '../../base/files/records.ts';
import { MINUTE_MS } from '../../base/text/duration.ts';
import { logFault } from '../../hosts/kit/fault-log.ts';
import { identify, isAlive } from '../../tasks/store/process.ts';

// Only an MCP server can raise the host's dialog. So each server that can do so listens on a private socket, and a hook
// sends it one question as a line of JSON. A hook that is interrupted closes the socket, which closes the dialog.

/** How much of a message Claude Code shows in a window of 80 columns. It cuts off the rest. */
export const DIALOG_SIZE = { lines: 4, columns: 73 };

export const ANSWER_TIMEOUT_MS = MINUTE_MS;
const SERVER_GRACE_MS = 3000;

/** The system would cut a longer one short, and so put the socket outside its private folder. */
const MAX_ADDRESS_BYTES = 103;

const questionSchema = z.object({
  message: z.string(),
  /** One more short line, below the answer. */
  note: z.string().optional(),
  /** The first is the default. */
  choices: z.array(z.string()).min(1),
});

const resultSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('picked'), choice: z.string() }),
  z.object({ type: z.enum(['dismissed', 'unanswered']) }),
]);

const listenerSchema = z.object({
  version: z.literal(1),
  server: z.object({ pid: z.number(), startedAt: z.string() }),
  hostPid: z.number(),
  /** The conversation at the server's start. After `/clear` the server lives on in another. */
  sessionId: z.string().optional(),
  address: z.string(),
});

export type Question = z.infer<typeof questionSchema>;
export type DialogResult = z.infer<typeof resultSchema>;
type Listener = z.infer<typeof listenerSchema> & { file: string };

/** Puts a question to the user. Undefined if the dialog could not be shown. */
export type Dialog = (question: Question) => Promise<DialogResult | undefined>;

/** For the server: takes the hooks' questions for as long as this process lives. */
export async function listenForQuestions(
  sessionId: string | undefined,
  show: (question: Question, signal: AbortSignal) => Promise<DialogResult>,
): Promise<void> {
  for (const listener of readListeners()) if (!isAlive(listener.server)) remove(listener);

  const address =
    process.platform === 'win32'
      ? String.raw`\\.\pipe\sidecar-${randomUUID()}`
      : path.join(fs.mkdtempSync(path.join(os.tmpdir(), 'sidecar-')), 's');
  const file = statePath('dialogs', `${process.pid}.json`);
  process.once('exit', () => remove({ file, address }));
  if (Buffer.byteLength(address) > MAX_ADDRESS_BYTES)
    throw new Error(`${os.tmpdir()} is too long a path for a socket, so offers go through the agent.`);

  const server = net.createServer((socket) => {
    const gone = new AbortController();
    socket.on('error', () => undefined).on('close', () => gone.abort());
    // A socket that ends with no result makes the hook leave the offer to the agent.
    readLine(socket)
      .then((question) => show(questionSchema.parse(question), gone.signal))
      .then((result) => socket.end(`${JSON.stringify(result)}\n`))
      .catch(async (error: unknown) => {
        if (!gone.signal.aborted) await logFault(error);
        socket.destroy();
      });
  });
  await once(server.listen(address).unref(), 'listening');
  const record = { version: 1, server: identify(process.pid), hostPid: process.ppid, sessionId, address };
  writeRecord(file, record);
}

/** For a hook: the dialog of the host that runs it, if its server has one. It never guesses between two. */
export function findDialog(sessionId: string, hostPid: number): Dialog | undefined {
  const alive = readListeners().filter(({ server }) => isAlive(server));
  const [sameSession, another] = alive.filter((listener) => listener.sessionId === sessionId);
  const found = alive.find((listener) => listener.hostPid === hostPid) ?? (another ? undefined : sameSession);
  return found && ((question) => ask(found.address, question));
}

async function ask(address: string, question: Question): Promise<DialogResult | undefined> {
  let cause = 'the MCP server gave no answer';
  const socket = net.connect(address).on('error', ({ message }) => (cause = message));
  socket.setTimeout(ANSWER_TIMEOUT_MS + SERVER_GRACE_MS, () => socket.destroy());
  socket.write(`${JSON.stringify(question)}\n`);
  const answer = await readLine(socket);
  socket.destroy();
  const result = resultSchema.safeParse(answer).data;
  if (!result)
    await logFault(`The dialog could not be shown (${cause}). In Claude Code, reconnect sidecar with /mcp.`);
  return result;
}

/** The first line as JSON. Undefined if the socket closes before that. */
function readLine(socket: net.Socket): Promise<unknown> {
  return new Promise((resolve) => {
    socket.once('close', () => resolve(undefined));
    createInterface(socket)
      .on('error', () => undefined)
      .once('line', (line) => resolve(parseJson(line)));
  });
}

function readListeners(): Listener[] {
  return listFolder(statePath('dialogs')).flatMap((name) => {
    const file = statePath('dialogs', name);
    const record = name.endsWith('.json') && readRecord(file, listenerSchema);
    return record ? { ...record, file } : [];
  });
}

function remove({ file, address }: Pick<Listener, 'file' | 'address'>): void {
  try {
    fs.rmSync(file, { force: true });
    fs.rmSync(address, { force: true });
    fs.rmdirSync(path.dirname(address));
  } catch {
    // It is gone already, or it is a Windows pipe, which goes with its process.
  }
}
