import fs from 'node:fs';
import path from 'node:path';
import { listFolder } from '../../base/files/folders.ts';
import { hooksOf } from '../../hosts/adapters.ts';
import type { Prompt, ToolUse } from '../../hosts/kit/tool-use.ts';

// hooks/post-tool-use.sh leaves each payload in a file of its own, `<position>.<pid>.<host>.event`, so that parallel calls
// cannot tear one another's. They are raw, and wait only until Node next runs: at the end of the turn at the latest.
// hooks/prompt.sh uses the host name `prompt`, for a prompt's number and the lines of it that may report a fault.

/** A file with no final newline is still being written or, past this age, was cut short. */
const WRITE_GRACE_MS = 2000;

export interface Spooled {
  file: string;
  uses: (ToolUse | Prompt)[];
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
    spooled.push({ file, uses: await usesIn(source, host, time) });
  }
  return spooled;
}

async function usesIn(source: string, host: string, time: number): Promise<Spooled['uses']> {
  if (host === 'prompt') {
    const [number, ...lines] = source.split('\n');
    return [
      { type: 'prompt', id: `prompt-${number}`, time, number: Number(number) || 0, text: lines.join('\n') },
    ];
  }
  const event = (await hooksOf(host))?.parseEvent(source, time);
  return event?.type === 'after-tool' ? event.uses : [];
}

export function spoolFiles(folder: string): string[] {
  return listFolder(folder).flatMap((name) => (name.endsWith('.event') ? path.join(folder, name) : []));
}
