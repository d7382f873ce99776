import type * as Bash from 'unbash';
import {
  expandHereDoc,
  expandValue,
  joinWords,
  literal,
  type Lookup,
  resolvePath,
  type Word,
} from './words.ts';

export interface Redirect {
  /** Absolute. Devices such as /dev/null are not listed. */
  path: Word;
  append: boolean;
  /** False for `2>`. */
  stdout: boolean;
}

export interface Streams {
  /** The text of a here-document or here-string, or literal text that is piped in. */
  stdin?: Word;
  /** The file after `<`. */
  inputFile?: Word;
  redirects: Redirect[];
}

const OUTPUT_OPERATORS = new Set(['>', '>>', '>|', '>&', '&>', '&>>']);
const NOT_A_FILE = /^(\/dev\/|[<>]\()/;

/** The streams of a command with these redirections, given those of whatever surrounds it. */
export function applyRedirections(
  redirections: readonly Bash.Redirection[],
  outer: Streams,
  cwd: Word,
  lookup: Lookup,
): Streams {
  let { stdin, inputFile, redirects } = outer;
  for (const redirection of redirections) {
    if (redirection.type === 'HereDoc') {
      stdin = expandHereDoc(redirection, lookup);
      continue;
    }
    const { operator, descriptor } = redirection;
    const target = redirection.target ? expandValue(redirection.target, lookup) : literal('');
    if (operator === '<<<') stdin = joinWords([target, literal('\n')]);
    else if (operator === '<') [stdin, inputFile] = [undefined, target];
    else if (OUTPUT_OPERATORS.has(operator)) {
      const stdout = !descriptor || (descriptor.type === 'FileDescriptor' && descriptor.value === 1);
      if (stdout) redirects = redirects.filter((redirect) => !redirect.stdout);
      if (NOT_A_FILE.test(target.text) || (operator === '>&' && /^(\d+|-)$/.test(target.text))) continue;
      redirects = [...redirects, { path: resolvePath(cwd, target), append: operator.endsWith('>>'), stdout }];
    }
  }
  return { stdin, inputFile, redirects };
}
