import fs from 'node:fs';
import * as z from 'zod';
import { statePath } from '../../base/config/paths.ts';
import { readRecord, writeRecord } from '../../base/files/records.ts';
import { DAY_MS } from '../../base/text/duration.ts';
import { contentId } from '../../base/text/hash.ts';
import { logFault } from '../../hosts/kit/fault-log.ts';

// What the gate has held, in any conversation, so that it notices when an agent tries to lift a hold by itself.

const MAX_SECRETS = 1000;

const holdsSchema = z.object({
  version: z.literal(1),
  heldAt: z.number(),
  /** The `valueId` of each secret that was held, newest first. */
  secrets: z.array(z.string()),
  /** The command that was last put to the user for allow comments. If it runs, they agreed to these secrets. */
  asked: z.object({ commandId: z.string(), secrets: z.array(z.string()) }).optional(),
});

type Holds = z.infer<typeof holdsSchema>;

export function heldSecrets(): Set<string> {
  return new Set(readHolds().secrets);
}

/** Also true where a hold could not have been recorded. */
export function wasAnythingHeldLately(): boolean {
  try {
    fs.mkdirSync(statePath(), { recursive: true, mode: 0o700 });
    fs.accessSync(statePath(), fs.constants.W_OK);
    return Date.now() - readHolds().heldAt < DAY_MS;
  } catch {
    return true;
  }
}

export function recordHold(secrets: string[] = []): Promise<void> {
  return updateHolds((holds) => ({
    ...holds,
    heldAt: Date.now(),
    secrets: [...new Set([...secrets, ...holds.secrets])].slice(0, MAX_SECRETS),
  }));
}

export function recordQuestion(command: string, secrets: string[]): Promise<void> {
  return updateHolds((holds) => ({ ...holds, asked: { commandId: contentId([command]), secrets } }));
}

/** Call it after a command has run. */
export async function recordAnswer(command: string): Promise<void> {
  const { asked } = readHolds();
  if (asked?.commandId !== contentId([command])) return;
  await updateHolds(({ secrets, ...holds }) => ({
    ...holds,
    secrets: secrets.filter((secret) => !asked.secrets.includes(secret)),
    asked: undefined,
  }));
}

function readHolds(): Holds {
  return readRecord(statePath('holds.json'), holdsSchema) ?? { version: 1, heldAt: 0, secrets: [] };
}

/** A hold stands even where it cannot be recorded, so this never throws. */
async function updateHolds(change: (holds: Holds) => Holds): Promise<void> {
  try {
    writeRecord(statePath('holds.json'), change(readHolds()));
  } catch (error) {
    await logFault(error);
  }
}
