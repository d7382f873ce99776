import path from 'node:path';
import { execa } from 'execa';
import * as z from 'zod';
import { messageOf } from '../../base/errors.ts';
import { parseJson } from '../../base/files/records.ts';
import { PACKAGE_ROOT } from '../../base/package.ts';
import { logFault } from '../../hosts/kit/fault-log.ts';
import type { ExtensionRequest, OnFault } from './protocol.ts';

const HANDLER_SECONDS = 5;
const TOOL_SECONDS = 60;

const replySchema = z.object({ result: z.unknown().optional(), error: z.string().optional() });

/** Each call has a process of its own, so one that throws, exits or hangs is logged and gives undefined. */
export async function callExtension<T>(
  file: string,
  request: ExtensionRequest,
  schema: z.ZodType<T>,
  cwd: string,
  onFault?: OnFault,
): Promise<T | undefined> {
  const seconds = request.type === 'tool' ? TOOL_SECONDS : HANDLER_SECONDS;
  try {
    const { stdio, timedOut } = await execa(
      process.execPath,
      [path.join(PACKAGE_ROOT, 'dist/extension-host.js'), file],
      {
        cwd,
        input: JSON.stringify(request),
        stdio: ['pipe', 'ignore', 'ignore', 'pipe'],
        timeout: seconds * 1000,
        killSignal: 'SIGKILL',
        reject: false,
      },
    );
    const reply = replySchema.safeParse(parseJson(stdio[3])).data;
    if (!reply) throw new Error(timedOut ? `it took over ${seconds} seconds` : 'it ended without an answer');
    if (reply.error !== undefined) throw new Error(reply.error);
    return schema.optional().parse(reply.result ?? undefined);
  } catch (error) {
    await logFault(`The extension ${file} was skipped: ${messageOf(error)}`);
    onFault?.(file);
    return undefined;
  }
}
