import { UsageError } from '../../base/errors.ts';
import { oneLine } from '../../base/text/plain.ts';

/** A name becomes a folder, a slash command and a config key. */
export function checkName(name: string): void {
  if (!/^[a-z\d][\w-]{0,63}$/i.test(name))
    throw new UsageError(
      `"${oneLine(name, 80)}" cannot name a skill. Use up to 64 letters, digits, hyphens and underscores.`,
    );
  if (/^sidecar(-auto-|$)/i.test(name))
    throw new UsageError(`"${name}" is kept for the built-in skills. Choose another name.`);
}
