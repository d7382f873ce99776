import fs from 'node:fs';
import path from 'node:path';
import { listFolder } from '../../base/files/folders.ts';
import { hooksOf } from '../../hosts/adapters.ts';
import type { ToolUse } from '../../hosts/kit/tool-use.ts';

// hooks/post-tool-use.sh leaves each payload in a file of its own, `<position>.<pid>.<host>.event`, so that parallel calls
// cannot tear one another's. They are raw, and wait only until Node next runs: at the end of the turn at the latest.

/** A file with no final newline is still being written or, past this age, was cut short. */
const WRITE_GRACE_MS = 2000;

export interface Spooled {
  file: string;
  uses: ToolUse[];
}

/** Oldest first. */
export async function readSpool(folder: string): Promise<Spooled[]> {
  const entries = spoolFiles(folder).map((file) => {
    const [position, , host = ''] = path.basename(file).split('.');
    return { file, host, position: Number(position), time: fs.statSync(file).mtimeMs };
  });
  const spooled: Spooled[] = [];
  for (const { file, host, time } of entries.sort((a, b) => a.time - b.time || a.position - b.position)) {
    const source = fs.readFileSync(file, 'utf8');
    if (!source.endsWith('\n') && Date.now() - time < WRITE_GRACE_MS) continue;
    const event = (await hooksOf(host))?.parseEvent(source, time);
    spooled.push({ file, uses: event?.type === 'after-tool' ? event.uses : [] });
  }
  return spooled;
}

export function spoolFiles(folder: string): string[] {
  return listFolder(folder).flatMap((name) => (name.endsWith('.event') ? path.join(folder, name) : []));
}
