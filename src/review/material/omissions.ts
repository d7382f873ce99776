import { changedLines, type FileChange } from '../../repo/git/change.ts';
import { fileKind } from '../../repo/git/file-kinds.ts';
import { isSecretFile } from '../../repo/secrets/files.ts';

const GENERATED_HEADER =
  /^\W*(@generated|(code |this file (is|was) )?(auto-?)?generated\b(?! (?!by|from|with|using|code|file|source|on|at|via|and|automatically|do )[a-z]).*do not (edit|modify))/i;
const SOURCE_NAME =
  /\.([cm]?[jt]sx?|py|rb|php|go|rs|java|kts?|scala|swift|cs|c|cc|cpp|h|hpp|(ba|z)?sh|ps1|pl|lua|exs?|dart|sql|tf|html|vue|svelte|ya?ml|json|toml)$|(^|\/)(Docker|Make)file$/i;
const HEADER_LINES = 5;
const MAX_HOSTS = 10;

export interface Omission {
  file: string;
  reason: string;
  /** Something that should have been read was not, so the review cannot be clean. */
  isGap: boolean;
  /** What the model is told in its place. */
  summary?: string;
}

/** Undefined for a file that the model gets to read. */
export function omissionOf(file: FileChange): Omission | undefined {
  const omit = (reason: string, rest: Partial<Omission> = {}) => ({
    file: file.path,
    reason,
    isGap: false,
    ...rest,
  });
  const kind = hasGeneratedHeader(file) ? 'generated' : fileKind(file.path);
  const isRemoved = file.status === 'deleted';

  if (file.kind === 'submodule' && file.unread)
    return omit(`${file.unread.reason}. ${file.unread.remedy}`, { isGap: true });
  if (isSecretFile(file.path)) return omit('a secret file, which is never sent');
  if (kind === 'lockfile') return omit('a lockfile, summarised', { summary: summarise(file) });
  if (kind === 'generated') return omit('generated, summarised', { summary: summarise(file) });
  switch (file.kind) {
    case 'text':
      return undefined;
    case 'too-large':
      return omit('too large to read', { isGap: kind !== 'asset' && !isRemoved });
    case 'binary':
      return SOURCE_NAME.test(file.path) && !isRemoved
        ? omit('source code that holds binary data', { isGap: true })
        : omit('binary');
    case 'unreadable':
      return file.unread
        ? omit(`${file.unread.reason}. ${file.unread.remedy}`, { isGap: true })
        : omit('deleted, and its old content is not in this clone');
    case 'filtered':
      return omit(file.unread?.reason ?? 'git stores it through a filter, so it is never sent', {
        isGap: file.unread !== undefined && kind !== 'asset',
      });
    case 'symlink':
    case 'submodule':
      return omit(`a ${file.kind}`, { summary: `${file.status} ${file.kind}` });
  }
}

/** A header that the change adds to an existing file does not count: that file was written by hand. */
function hasGeneratedHeader({ status, hunks: [first] }: FileChange): boolean {
  const types = (first?.lines ?? [])
    .slice(0, HEADER_LINES)
    .filter(({ line, text }) => line <= HEADER_LINES && GENERATED_HEADER.test(text.slice(0, 200)))
    .map(({ type }) => type);
  const hadHeader = types.some((type) => type !== 'added');
  const hasHeader = types.some((type) => type !== 'removed');
  return hasHeader && (hadHeader || status === 'added');
}

/** Counts the changed lines and lists their download hosts, since a new host is what matters in a lockfile. */
function summarise(file: FileChange): string {
  if (file.kind !== 'text') return file.status;
  const lines = changedLines(file);
  const added = lines.filter(({ type }) => type === 'added');
  const hosts = new Set(
    added.flatMap(({ text }) => /\b(?:https?|git|ssh):\/\/(?:[^/@\s]*@)?([\w.-]+)/.exec(text)?.[1] ?? []),
  );
  const counts = `${added.length} lines added, ${lines.length - added.length} removed`;
  return hosts.size > 0
    ? `${counts}; the added lines name ${[...hosts].slice(0, MAX_HOSTS).join(', ')}`
    : counts;
}
