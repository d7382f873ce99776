import { statePath } from '../../base/config/paths.ts';
import { UsageError } from '../../base/errors.ts';
import { withLock } from '../../base/files/lock.ts';
import { writePrivate } from '../../base/files/records.ts';
import { count } from '../../base/text/plain.ts';
import { Memory } from '../../review/memory/memory.ts';
import type { OpenFinding } from '../../review/memory/open.ts';

interface FindingsCount {
  /** As in "3 open findings (1 critical)". Empty if there are none. */
  text: string;
  /** The files, and the folder of records, whose contents decide the count. */
  sources: string[];
}

export async function countFindings(folder: string): Promise<FindingsCount> {
  const memory = new Memory(folder);
  try {
    const findings = await memory.open();
    return { text: describe(findings), sources: memory.sourcesOf(findings) };
  } catch {
    return { text: 'findings not counted, run sidecar findings', sources: memory.sourcesOf([]) };
  }
}

/** Saves the count for hooks/statusline.sh, under the key that it has chosen: the text, then one source a line. */
export async function saveFindingsCount(folder: string, key: string): Promise<void> {
  if (!/^\d+$/.test(key)) throw new UsageError(`--save-count takes a number, not "${key}".`);
  const file = statePath('statusline', `${key}.count`);
  // Counting under the lock keeps a slow count from replacing a newer one.
  await withLock(file, async () => {
    const { text, sources } = await countFindings(folder);
    writePrivate(file, `${[text, ...sources.filter((source) => !source.includes('\n'))].join('\n')}\n`);
  });
}

function describe(worstFirst: OpenFinding[]): string {
  const worst = worstFirst[0]?.severity;
  if (!worst) return '';
  const amount = worstFirst.filter(({ severity }) => severity === worst).length;
  return `${count(worstFirst.length, 'open finding')} (${amount === worstFirst.length ? worst : `${amount} ${worst}`})`;
}
