// Backslash escapes do not help: GitHub looks for mentions, issue numbers and URLs after it has removed them. It
// ignores code spans, so everything that is not a plain word becomes one.
import { inertLine } from './inert.ts';

const MAX_PROSE_LENGTH = 2000;

/** A run without spaces, apart from those between backticks. */
const TOKEN = /(?:`[^`]+`|\S)+/g;
const PUNCTUATED = /^([("']*)(.*?)([)"'.,;:!?]*)$/;
const WORD = /^[\p{L}\p{M}\p{N}'"‘’“”().,;:!?%/=+·…–—-]*$/u;
const LINKABLE = /\.\p{L}{2}|\/\/|www\.|gh-\d/iu;

/** Turns untrusted text into one line of Markdown that renders only as words and code spans. */
export function prose(text: string): string {
  return inertLine(text, MAX_PROSE_LENGTH).replace(TOKEN, (token) => {
    if (WORD.test(token) && !LINKABLE.test(token)) return token;
    const [, before = '', core = '', after = ''] = PUNCTUATED.exec(token) ?? [];
    if (/^`[^`]+`$/.test(core)) return before + codeSpan(core.slice(1, -1)) + after;
    // A bracket that closes one inside the code belongs to the code.
    const closing = core.includes('(') ? after.lastIndexOf(')') + 1 : 0;
    return before + codeSpan(core + after.slice(0, closing)) + after.slice(closing);
  });
}

export function codeSpan(text: string): string {
  const code = inertLine(text, MAX_PROSE_LENGTH) || ' ';
  const ticks = backticksAround(code, 1);
  return code.includes('`') ? `${ticks} ${code} ${ticks}` : ticks + code + ticks;
}

export function codeBlock(inertCode: string): string {
  const fence = backticksAround(inertCode, 3);
  return `${fence}text\n${inertCode}\n${fence}`;
}

function backticksAround(code: string, atLeast: number): string {
  const runs = code.match(/`+/g) ?? [];
  return '`'.repeat(Math.max(atLeast, ...runs.map((run) => run.length + 1)));
}
