import fs from 'node:fs';
import { statePath } from '../../base/config/paths.ts';
import { messageOf } from '../../base/errors.ts';
import { oneLine } from '../../base/text/plain.ts';

const MAX_BYTES = 100_000;

/** Appends a hook's error to hooks.log, because hooks never show their errors to the agent. Never throws. */
export async function logFault(error: unknown): Promise<void> {
  try {
    const { redact } = await import('../../repo/secrets/redact.ts');
    const file = statePath('hooks.log');
    const line = `${new Date().toISOString()} ${oneLine(await redact(messageOf(error)), 1000)}\n`;
    fs.mkdirSync(statePath(), { recursive: true, mode: 0o700 });
    const isFull = (fs.statSync(file, { throwIfNoEntry: false })?.size ?? 0) > MAX_BYTES;
    fs.writeFileSync(file, line, { flag: isFull ? 'w' : 'a', mode: 0o600 });
  } catch {
    // The log itself failed, and there is no other place to report that.
  }
}
