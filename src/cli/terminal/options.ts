import { InvalidArgumentError, Option } from 'commander';
import { THINKING_LEVELS } from '../../models/core/engine.ts';
import { DEFAULT_TIMEOUT_MINUTES, MAX_TIMEOUT_MINUTES, type Origin } from '../../tasks/spawn.ts';

export interface OriginFlags {
  cwd?: string;
  timeout?: number;
  sessionId?: string;
}

export const cwdOption = new Option('--cwd <dir>', 'the project folder (default: here)').argParser(single);

export const dryRunOption = new Option(
  '--dry-run',
  'print what would be sent, to whom, and its cost; send nothing',
);

export const thinkingOption = new Option('--thinking <level>', 'how hard the model thinks').choices(
  THINKING_LEVELS,
);

export const timeoutOption = new Option(
  '--timeout <minutes>',
  `time limit (default: ${DEFAULT_TIMEOUT_MINUTES})`,
).argParser((text) => {
  const minutes = Number(text);
  if (minutes > 0 && minutes <= MAX_TIMEOUT_MINUTES) return minutes;
  throw new InvalidArgumentError(`Expected a number of minutes above 0, at most ${MAX_TIMEOUT_MINUTES}.`);
});

export function originOf({
  cwd = '.',
  timeout,
  sessionId = process.env.CLAUDE_CODE_SESSION_ID,
}: OriginFlags): Origin {
  return { project: cwd, caller: { sessionId }, trigger: 'cli', timeoutMinutes: timeout };
}

export function wholeNumber(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Expected a whole number above 0.');
}

/** Commander would keep the last of several values, and an unset shell variable would pass for the default. */
export function single(value: string, earlier: string | undefined): string {
  if (value.trim() === '') throw new InvalidArgumentError('Expected a value that is not empty.');
  if (earlier === undefined || earlier === value) return value;
  throw new InvalidArgumentError(`The option was already given as '${earlier}'. Give it once.`);
}

export function repeatable(value: string, earlier: string[] | false = []): string[] {
  return [...(earlier || []), value];
}
