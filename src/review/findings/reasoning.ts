const NAME = String.raw`(?:\w+:)?(?:think(?:ing)?|thoughts?|reason(?:ing)?|reflection|scratch_?pad)`;

/** How models mark the start and the end of their reasoning. */
const MARKS = [
  [String.raw`<${NAME}(?:\s[^<>\n]*)?>`, String.raw`</${NAME}\s*>`],
  [String.raw`\[THINK\]`, String.raw`\[/THINK\]`],
  [String.raw`<\|START_THINKING\|>`, String.raw`<\|END_THINKING\|>`],
  ['◁think▷', '◁/think▷'],
  [String.raw`<\|begin_of_thought\|>`, String.raw`<\|end_of_thought\|>`],
  [String.raw`<\|channel\|>analysis|<\|channel>thought`, String.raw`<\|channel\|>final|<channel\|>`],
] as const;
const START = MARKS.map(([start]) => start).join('|');
const END = MARKS.map(([, end]) => end).join('|');

/** A mark inside a JSON value or between backticks is quoted code. */
const QUOTED = [String.raw`"\w+"\s*:\s*"(?:[^"\\\n]|\\.)*"(?=\s*[,}])`, `\`(?:${START}|${END})\``].join('|');
const TOKEN = new RegExp(`${QUOTED}|(?<start>${START})|(?<end>${END})`, 'gi');

/**
 * A model's text without the reasoning that some servers leave in it. Reasoning that is never closed runs to the end.
 * An end mark alone closes reasoning that began with the text, since a chat template may supply the start mark.
 */
export function withoutReasoning(text: string): string {
  let answer = '';
  let position = 0;
  let open: string | undefined;
  for (const { 0: token, index, groups } of text.matchAll(TOKEN)) {
    const isInSentence = /\p{L} +$/u.test(text.slice(Math.max(0, index - 10), index));
    if (groups?.start && open === undefined && !isInSentence) {
      answer += text.slice(position, index);
      open = nameOf(token);
    } else if (groups?.end && (open === undefined || open === nameOf(token))) {
      if (open === undefined) answer = '';
      open = undefined;
      position = index + token.length;
    }
  }
  return open === undefined ? answer + text.slice(position) : answer;
}

/** What a start mark and its end mark have in common, so that a nested mark of another kind ends nothing. */
function nameOf(mark: string): string | undefined {
  return /think|thought|reason|reflection|scratch|channel/.exec(mark.toLowerCase())?.[0];
}
