import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import type { Message } from '../../models/core/engine.ts';
import { selectFiles } from '../../models/tools/project-files.ts';
import { statEntry } from '../../repo/git/version.ts';

const readInput = z.object({ path: z.string() });

/** Files that were written since a moment, and files that the model read and that are now gone. */
export async function filesChangedSince(
  time: number,
  project: string,
  history: Message[],
): Promise<string[]> {
  const root = fs.realpathSync.native(project);
  const present = await selectFiles({ root, signal: undefined }, {});
  const written = present.filter((name) => (statEntry(path.join(root, name))?.mtimeMs ?? 0) > time);
  const gone = filesRead(history).filter((name) => !statEntry(path.resolve(root, name)));
  return [...new Set([...written, ...gone])];
}

function filesRead(history: Message[]): string[] {
  const parts = history.flatMap(({ content }) => (typeof content === 'string' ? [] : [...content]));
  const succeeded = new Set(
    parts.flatMap((part) =>
      part.type === 'tool-result' && part.output.type === 'text' && !part.output.value.startsWith('Error:')
        ? part.toolCallId
        : [],
    ),
  );
  return parts.flatMap((part) => {
    const isRead =
      part.type === 'tool-call' && part.toolName === 'read_file' && succeeded.has(part.toolCallId);
    return isRead ? (readInput.safeParse(part.input).data?.path ?? []) : [];
  });
}
