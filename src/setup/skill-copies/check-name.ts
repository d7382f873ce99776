import { UsageError } from '../../base/errors.ts';
import { oneLine } from '../../base/text/plain.ts';

/** The rules are strict because a skill's name is used as a folder name, a slash command and a config key. */
export function checkName(name: string): void {
  if (!/^[a-z\d][\w-]{0,63}$/i.test(name))
    throw new UsageError(
      `"${oneLine(name, 80)}" cannot name a skill. Use up to 64 letters, digits, hyphens and underscores.`,
    );
  if (/^sidecar(-auto-|$)/i.test(name))
    throw new UsageError(`"${name}" is reserved for the built-in skills. Choose another name.`);
}
