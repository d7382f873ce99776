import type { SimpleCommand } from '../../repo/shell/commands.ts';
import { fitsPattern, spellingsOf } from '../../repo/shell/patterns.ts';
import type { SkillTrigger } from '../../team/skills/catalog.ts';

/** The first command that matches one of the trigger's patterns. */
export function matchingCommand(
  { command: patterns }: SkillTrigger,
  commands: SimpleCommand[],
): string | undefined {
  return commands.flatMap(spellingsOf).find((line) => patterns.some((pattern) => fitsPattern(pattern, line)));
}
