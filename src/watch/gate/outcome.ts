import { messageOf } from '../../base/errors.ts';
import { oneLine } from '../../base/text/plain.ts';
import { logFault } from '../../hosts/kit/fault-log.ts';

/** How a check of a tool call ended. A fault cannot pass for `checked`, since it always leaves a gap. */
export type Outcome =
  | { type: 'checked' }
  | { type: 'held'; hold: Hold; gaps: Gap[] }
  /** The call runs, and the user and the agent are told what was not checked. */
  | { type: 'unchecked'; gaps: [Gap, ...Gap[]] };

export type Hold =
  /** `line` gives the user the facts, and `text` tells whoever made the call what to do. */
  | { effect: 'deny'; line: string; text: string }
  /** The user decides. A host that cannot ask denies, so the text must say what they can type. */
  | { effect: 'confirm'; text: string };

/** Something that a check should have looked at and did not. It reads: not checked CHECK: SUBJECT (REASON). REMEDY */
export interface Gap {
  /** Such as "for secrets". */
  check: string;
  subject: string;
  reason: string;
  remedy: string;
  /** Tells this gap from others with the same words, such as one in another repository. */
  scope?: string;
}

export const CHECKED: Outcome = { type: 'checked' };
export const FOR_SECRETS = 'for secrets';

export function outcomeOf(hold: Hold | undefined, gaps: Gap[]): Outcome {
  if (hold) return { type: 'held', hold, gaps };
  const [first, ...others] = gaps;
  return first ? { type: 'unchecked', gaps: [first, ...others] } : CHECKED;
}

export function gapsOf(outcome: Outcome): Gap[] {
  return outcome.type === 'checked' ? [] : outcome.gaps;
}

/**
 * Runs one step of a check. If it throws or passes `timeoutMs`, that becomes one more of `gaps`, and the result is
 * undefined. Never throws.
 */
export async function attempt<T>(
  gaps: Gap[],
  { timeoutMs, ...what }: Omit<Gap, 'reason' | 'remedy'> & { timeoutMs?: number },
  step: () => T | Promise<T>,
): Promise<T | undefined> {
  let timer;
  const deadline = new Promise<never>((_, reject) => {
    if (timeoutMs)
      timer = setTimeout(reject, timeoutMs, new Error(`it took over ${timeoutMs / 1000} seconds`));
  });
  try {
    return await Promise.race([step(), deadline]);
  } catch (error) {
    const remedy = `${what.check === FOR_SECRETS ? 'Check it yourself, and run' : 'Run'} \`sidecar doctor\`.`;
    gaps.push({ ...what, reason: await reasonOf(error), remedy });
    await logFault(error);
    return undefined;
  } finally {
    clearTimeout(timer);
  }
}

/** An error may quote a file or a remote's address, so a message that cannot be redacted is not shown. */
async function reasonOf(error: unknown): Promise<string> {
  try {
    const { redact } = await import('../../repo/secrets/redact.ts');
    return oneLine(await redact(messageOf(error)), 200).replace(/\.$/, '');
  } catch {
    return 'an internal error';
  }
}
