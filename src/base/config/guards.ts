import type { Config } from './schema.ts';

export type Guards = Config['guards'];

export function isAnyGuardOn({ secretFiles, deny, protectedBranches }: Guards): boolean {
  return secretFiles || deny.length > 0 || protectedBranches.length > 0;
}
