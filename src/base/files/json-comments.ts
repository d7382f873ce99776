/** `text` with spaces in place of its comments, so that offsets into one hold for the other. */
export function maskComments(text: string): string {
  return text.replace(/"(?:[^"\\]|\\.)*"|\/\/[^\r\n]*|\/\*[^]*?\*\//g, (token) =>
    token.startsWith('"') ? token : token.replace(/[^\r\n]/g, ' '),
  );
}

/** Strict JSON with the same offsets: trailing commas become spaces too. */
export function asPlainJson(text: string): string {
  return maskComments(text).replace(/"(?:[^"\\]|\\.)*"|,(?=\s*[\]}])/g, (token) =>
    token === ',' ? ' ' : token,
  );
}

export function hasComments(text: string): boolean {
  return maskComments(text) !== text;
}
