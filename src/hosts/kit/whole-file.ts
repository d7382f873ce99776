import { contentId } from '../../base/text/hash.ts';
import type { ManagedFile } from './installer.ts';
import type { FileRecord } from './record.ts';

/** A file that sidecar owns until the user edits it. If `shipped` is undefined, an install removes the file. */
export function wholeFile(
  about: Pick<ManagedFile, 'file' | 'holds' | 'mode'>,
  shipped: string | undefined,
): ManagedFile {
  const warnings = [`Kept ${about.file} as it is: ${EDITED}.`];
  return {
    ...about,
    isWhole: true,
    install(text, memory) {
      if (!isUntouched(text, shipped, memory)) return { text, warnings };
      if (shipped === undefined) return { text: undefined };
      const isCurrent = text !== undefined && checksum(text) === checksum(shipped);
      return { text: isCurrent ? text : shipped, remember: { checksums: [checksum(shipped)] } };
    },
    uninstall: (text, memory) =>
      isUntouched(text, shipped, memory) ? { text: undefined } : { text, warnings },
    ownPart: (text) => text ?? '',
  };
}

export const EDITED = 'it has been edited. Delete it to get the shipped one with the next install';

export function isUntouched(
  text: string | undefined,
  shipped: string | undefined,
  { checksums }: FileRecord,
): boolean {
  if (text === undefined) return true;
  return (
    checksums.includes(checksum(text)) || (shipped !== undefined && checksum(text) === checksum(shipped))
  );
}

/** For checksums: git may convert the line endings of a project's files, and that does not count as an edit. */
export function normalizeLineEnds(text: string): string {
  return text.replaceAll('\r\n', '\n');
}

function checksum(text: string): string {
  return contentId([normalizeLineEnds(text)]);
}
