import picomatch from 'picomatch';

/** Of files named from the project's root. A glob with no slash matches at any depth; no globs match every file. */
export function matchingFiles(globs: string[], files: string[]): string[] {
  const isMatch = picomatch(
    globs.map((glob) => (glob.includes('/') ? glob.replace(/\/$/, '/**') : `**/${glob}`)),
    { dot: true },
  );
  return files.filter((file) => !file.startsWith('../') && (globs.length === 0 || isMatch(file)));
}
