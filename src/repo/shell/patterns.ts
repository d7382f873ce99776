import type { SimpleCommand } from './commands.ts';
import { readGitCall } from './git-call.ts';

/**
 * Whether a command fits a pattern such as `rm -rf *`, where a star is any text. `npm test *` and `npm test:*` also
 * fit the bare `npm test`. A pattern may be wrapped in `Bash(…)`, as in Claude Code's permission rules.
 */
export function fitsPattern(pattern: string, line: string): boolean {
  const bare = bareCommandPattern(pattern);
  return fitsWildcards(bare, line) || (bare.endsWith(' *') && fitsWildcards(bare.slice(0, -2), line));
}

export function bareCommandPattern(pattern: string): string {
  const inner = /^Bash\((.*)\)$/s.exec(pattern.trim())?.[1] ?? (pattern.trim() === 'Bash' ? '*' : pattern);
  return inner.trim().replace(/:\*$/, ' *').replace(/\s+/g, ' ');
}

/** The forms that a deny rule is matched against: as written, without its program's folder, and without git's own options. */
export function spellingsOf(command: SimpleCommand): string[] {
  const words = command.argv.map(({ text }) => text);
  const git = readGitCall(command);
  const spellings = [
    words,
    [command.program, ...words.slice(1)],
    ...(git ? [['git', git.subcommand, ...git.args.map(({ text }) => text)]] : []),
  ];
  return spellings.map((spelling) => spelling.join(' '));
}

function fitsWildcards(pattern: string, text: string): boolean {
  const [first = '', ...rest] = pattern.split('*');
  const last = rest.pop();
  if (last === undefined) return text === first;
  if (!text.startsWith(first)) return false;
  let position = first.length;
  for (const part of rest) {
    const found = text.indexOf(part, position);
    if (found === -1) return false;
    position = found + part.length;
  }
  return text.length - last.length >= position && text.endsWith(last);
}
