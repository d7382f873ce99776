// A local model whose template or parser is wrong writes its tool call into its answer.

/** The marks of Qwen and Hermes, Llama, Mistral, DeepSeek, gpt-oss, Gemma and Granite. */
const TAG =
  /<\|?tool_call\|?>|<function[= ]|<tools>|<invoke |<\|python_tag\|>|\[TOOL_CALLS\]|\[TOOL_REQUEST\]|<｜tool▁call|to=functions\.|```tool_(?:code|call)/g;
const ENDS_IN_CODE = /(?:[}\])>]|```)$/;
/** The longest that a call is taken to be: a Build task may write a whole file with one. */
const MAX_CALL_LENGTH = 50_000;

/** Whether the text starts or ends with a call. One in the middle, or in a line of JSON or inline code, is being talked about. */
export function isPrintedCall(answer: string, toolNames: string[]): boolean {
  const text = answer.trim().slice(-MAX_CALL_LENGTH);
  const named = toolNames.filter((name) => text.includes(name));
  const starts = [TAG, ...untaggedCalls(named)].flatMap((pattern) =>
    [...text.matchAll(pattern)].map(({ index }) => index),
  );
  return starts.some((start) => {
    const before = text.slice(0, start).replace(/```\w*\s*$/, '');
    if (/["`]/.test(before.slice(before.lastIndexOf('\n') + 1))) return false;
    const goesOn = /\n\s*\n[\p{L}#*]|"findings"/u.test(text.slice(start));
    return before.trim() === '' || (ENDS_IN_CODE.test(text) && !goesOn);
  });
}

function untaggedCalls(toolNames: string[]): RegExp[] {
  if (toolNames.length === 0) return [];
  const name = `(?:functions\\.)?(?:${toolNames.map((each) => each.replace(/\W/g, '.')).join('|')})`;
  const wrapper = String.raw`(?:"(?:type|id)": ?"[^"]*",\s*|"(?:function|tool_calls?|function_call)":\s*\[?\s*\{\s*){0,4}`;
  return [
    new RegExp(
      String.raw`\[?\s?\{\s*${wrapper}"(?:name|tool|tool_name|function)": ?"${name}"\s*,\s*"(?:arg|param|input)`,
      'g',
    ),
    new RegExp(String.raw`^\[?${name}(?:\(\w+=|\(\{| ?\{")`, 'gm'),
  ];
}
