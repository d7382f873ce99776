import { UsageError } from '../../base/errors.ts';

const MAX_MB = 50;
const MAX_ENTRIES = 10_000;

export interface SizeLimit {
  addEntry(): void;
  addBytes(bytes: number): void;
}

/** Counts a skill's files and bytes as they are read, and throws as soon as either is over its limit. */
export function createSizeLimit(): SizeLimit {
  let [entries, total] = [0, 0];
  const tooMuch = (limit: string) =>
    new UsageError(`The skill holds more than ${limit}. Leave out what it does not need.`);
  return {
    addEntry() {
      if (++entries > MAX_ENTRIES) throw tooMuch(`${MAX_ENTRIES} files`);
    },
    addBytes(bytes) {
      total += bytes;
      if (total > MAX_MB * 1024 * 1024) throw tooMuch(`${MAX_MB} MB unpacked`);
    },
  };
}
