import fs from 'node:fs';

/** A range of bytes in a file, `end` excluded. */
export interface Span {
  start: number;
  end: number;
}

const BLOCK_BYTES = 64 * 1024;
const NEWLINE = 0x0a;

/** Yields the byte range of each non-empty line, last line first. Only one block is in memory at a time. */
export function* linesBackward(fd: number): Generator<Span, void> {
  let end = fs.fstatSync(fd).size;
  for (const newline of newlinesBackward(fd, end)) {
    if (newline + 1 < end) yield { start: newline + 1, end };
    end = newline;
  }
  if (end > 0) yield { start: 0, end };
}

export function readSpan(fd: number, { start, end }: Span): Buffer {
  const bytes = Buffer.allocUnsafe(end - start);
  return bytes.subarray(0, fs.readSync(fd, bytes, { position: start }));
}

function* newlinesBackward(fd: number, size: number): Generator<number, void> {
  for (let end = size; end > 0; end -= BLOCK_BYTES) {
    const start = Math.max(0, end - BLOCK_BYTES);
    const block = readSpan(fd, { start, end });
    for (let at = block.lastIndexOf(NEWLINE); at >= 0; at = block.subarray(0, at).lastIndexOf(NEWLINE)) {
      yield start + at;
    }
  }
}
