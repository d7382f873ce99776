import path from 'node:path';
import { count, oneLine } from '../../../../base/text/plain.ts';

/** What a rule has found. */
export interface Match {
  /** The time of its first evidence. */
  since: number;
  /** One sentence, for the agent and the user. */
  evidence: string;
}

type Edits = readonly { file?: string }[];

const MAX_FILES_NAMED = 3;

/** Such as "3 edits to auth.ts". */
export function describeEdits(edits: Edits): string {
  return count(edits.length, 'edit') + toFiles(edits);
}

export function toFiles(edits: Edits): string {
  const names = [...new Set(edits.flatMap(({ file }) => (file ? oneLine(path.basename(file)) : [])))];
  if (names.length === 0) return '';
  const more = names.length - MAX_FILES_NAMED;
  return ` to ${names.slice(0, MAX_FILES_NAMED).join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
}
