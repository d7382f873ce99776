import { Fragment, type VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { LineComment, ShownFile } from '../../api.ts';
import { useAction } from '../kit/client.ts';
import { type Token, Tokens } from '../kit/code.tsx';
import { count, showHiddenCharacters } from '../kit/format.ts';
import { Notice } from '../kit/parts.tsx';
import { TextForm } from '../kit/text-form.tsx';
import { colourLines } from './colours.ts';
import { FindingCard } from './finding-card.tsx';
import { type Line, lineOf, linesBetween, type Placement } from './placement.ts';

/** A longer file starts closed, unless it has a finding. */
const MAX_OPEN_LINES = 600;
const SIGNS = { added: '+', removed: '−', context: '' };
const KEY_STEPS: Partial<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1 };

interface Annotations extends Pick<Placement, 'onLines'> {
  taskId: string;
  project: string;
  canComment: boolean;
  comments: LineComment[];
  dismissed: string[];
}

export function FileDiff({
  file: { path, heading, lines },
  marks,
}: {
  file: ShownFile;
  marks: Annotations;
}): VNode {
  const [isOpen, setOpen] = useState<boolean>();
  const isShown = isOpen ?? (lines.length <= MAX_OPEN_LINES || lines.some((line) => marks.onLines.has(line)));
  const colours = useMemo(() => colourLines(path, isShown ? lines : []), [path, lines, isShown]);
  const comments = marks.comments
    .filter(({ file }) => file === path)
    .map((comment) => ({ ...comment, below: lineOf(lines, comment) }));
  const amount = (type: Line['type']) => lines.filter((line) => line.type === type).length;
  return (
    <details
      class="card file"
      open={isShown}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
      onKeyDown={stepThroughLines}
    >
      <summary>
        <strong>{showHiddenCharacters(path)}</strong>
        <span class="muted">{showHiddenCharacters(heading.slice(path.length))}</span>
        <span class="end good">+{amount('added')}</span>
        <span class="bad">−{amount('removed')}</span>
      </summary>
      {isShown &&
        lines.map((line, index) => {
          const skipped = linesBetween(lines[index - 1], line);
          const own = comments.filter(({ below }) => below === line);
          return (
            <Fragment key={index}>
              {skipped > 0 && <div class="skipped">{count(skipped, 'unchanged line')}</div>}
              <DiffLine
                path={path}
                line={line}
                tokens={colours.get(line) ?? []}
                isFirst={index === 0}
                marks={{ ...marks, comments: own }}
              />
            </Fragment>
          );
        })}
    </details>
  );
}

function DiffLine({
  path,
  line,
  tokens,
  isFirst,
  marks,
}: {
  path: string;
  line: Line;
  tokens: Token[];
  isFirst: boolean;
  marks: Annotations;
}): VNode {
  const [isWriting, setWriting] = useState(false);
  const { send, error } = useAction();
  const gutter = useRef<HTMLButtonElement>(null);
  const removed = line.type === 'removed';
  const label = `Comment on ${removed ? 'removed code at ' : ''}line ${line.line}`;

  function close() {
    setWriting(false);
    gutter.current?.focus();
  }
  async function comment(text: string) {
    const note: LineComment = { type: 'comment', file: path, line: line.line, removed, text };
    const sent = await send(`tasks/${marks.taskId}/notes`, note);
    if (sent) close();
    return sent;
  }

  return (
    <>
      <div class={`line ${line.type}`}>
        <button
          ref={gutter}
          class="gutter"
          aria-label={label}
          tabIndex={isFirst ? 0 : -1}
          disabled={!marks.canComment}
          onClick={() => setWriting(true)}
        >
          {!removed && line.line}
        </button>
        <span class="sign">{SIGNS[line.type]}</span>
        <code>
          <Tokens tokens={tokens} />
        </code>
      </div>
      {marks.onLines.get(line)?.map((finding) => (
        <FindingCard
          key={finding.id}
          finding={finding}
          project={marks.project}
          isDismissed={marks.dismissed.includes(finding.id)}
        />
      ))}
      {marks.comments.map(({ text }, index) => (
        <p key={index} class="remark comment">
          <strong>You</strong> {text}
        </p>
      ))}
      {isWriting && marks.canComment && (
        <div class="remark writing">
          <TextForm label={label} verb="Comment" onSubmit={comment} onCancel={close} />
          <Notice text={error} />
        </div>
      )}
    </>
  );
}

/** Each file is one tab stop; the arrow keys move between its lines. */
function stepThroughLines(event: KeyboardEvent): void {
  const { target, currentTarget, key } = event;
  const step = KEY_STEPS[key];
  if (!step || !(target instanceof Element && target.matches('.gutter') && currentTarget instanceof Element))
    return;
  const gutters = [...currentTarget.querySelectorAll<HTMLElement>('.gutter')];
  gutters[gutters.findIndex((gutter) => gutter === target) + step]?.focus();
  event.preventDefault();
}
