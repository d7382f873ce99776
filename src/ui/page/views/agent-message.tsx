import type { VNode } from 'preact';
import { showHiddenCharacters } from '../kit/format.ts';
import { Markdown } from '../kit/markdown.tsx';

/** A tag of `quoted` in src/base/text/template.ts, such as `<review-1a2b3c4d>`. The group is a closing tag's slash. */
const TAG = /<(\/?)[a-z][a-z-]*-[0-9a-f]{8}>/;
/** A long message is stored without its middle, and either cut may go through a tag. */
const CUT_TAG = /^<\/?[a-z0-9-]*\n(?=\[… \d+ characters)|(?<=left out …\]\n)\/?[a-z0-9-]*>$/gm;

/** A message that a hook gave the agent. What it quotes is shown as a block, without the tags around it. */
export function AgentMessage({ text }: { text: string }): VNode {
  // The texts are at the even places, with a tag's slash, or nothing, between each two.
  const parts = text.replace(CUT_TAG, '').split(TAG);
  return (
    <div class="prose">
      {parts.map((part, index) => {
        if (index % 2 === 1 || !part.trim()) return null;
        const isQuoted = parts[index - 1] === '' || parts[index + 1] === '/';
        return isQuoted ? (
          <pre key={index}>{showHiddenCharacters(part.replace(/^\n+/, '').trimEnd())}</pre>
        ) : (
          <Markdown key={index} text={part} />
        );
      })}
    </div>
  );
}
