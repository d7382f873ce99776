import { type Change, changedLines, type FileChange } from '../../repo/git/change.ts';
import { fileKind } from '../../repo/git/file-kinds.ts';
import type { Publication } from '../../repo/shell/publications.ts';
import type { Reach } from './pacing.ts';

const VERSION_LINE = /^\s*(["']?(__)?version(__)?["']?\s*[:=]\s*)?["']?v?\d+\.\d+[\w.+-]*["']?[,;]?\s*$/i;

/** All but prose, pictures and bare version bumps. */
export function filesWorthScanning({ files }: Pick<Change, 'files'>): FileChange[] {
  return files.filter((file) => {
    const kind = fileKind(file.path);
    return (
      kind !== 'prose' && kind !== 'asset' && changedLines(file).some(({ text }) => !VERSION_LINE.test(text))
    );
  });
}

export function reachOf(publications: Publication[]): Reach {
  return publications.every(({ operation }) => operation === 'commit') ? 'local' : 'remote';
}

/** For the user: the furthest that these publications go. */
export function operationOf(publications: Publication[]): string {
  const operations = new Set(publications.map(({ operation }) => operation));
  if (operations.has('push')) return 'push';
  return reachOf(publications) === 'local' ? 'commit' : 'pull request';
}

export function describePublications(publications: Publication[]): string {
  return [...new Set(publications.map(({ name }) => `\`${name}\``))].join(' and ');
}
