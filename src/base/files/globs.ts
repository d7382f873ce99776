import picomatch from 'picomatch';

/**
 * Filters paths that are relative to the project root. A glob with no slash matches at any depth. An empty list of
 * globs matches every file.
 */
export function matchingFiles(globs: string[], files: string[]): string[] {
  const isMatch = picomatch(
    globs.map((glob) => (glob.includes('/') ? glob.replace(/\/$/, '/**') : `**/${glob}`)),
    { dot: true },
  );
  return files.filter((file) => !file.startsWith('../') && (globs.length === 0 || isMatch(file)));
}
