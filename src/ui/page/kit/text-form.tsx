import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

interface Props {
  label: string;
  verb: string;
  /** Resolves to whether the text was taken. If not, it is put back in the box. */
  onSubmit: (text: string) => Promise<boolean>;
  /** For a form that opens on demand: it takes the focus, and Escape closes it. */
  onCancel?: () => void;
  children?: ComponentChildren;
}

/** Enter sends; Shift+Enter starts a line. */
export function TextForm({ label, verb, onSubmit, onCancel, children }: Props): VNode {
  const [text, setText] = useState('');
  const box = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => {
    if (onCancel) box.current?.focus();
  }, []);

  async function submit(event: Event) {
    event.preventDefault();
    const typed = box.current?.value ?? '';
    if (!typed.trim()) return;
    setText('');
    if (!(await onSubmit(typed))) setText(typed);
  }
  function onKeyDown(event: KeyboardEvent) {
    if (event.key === 'Escape') onCancel?.();
    if (event.key === 'Enter' && !event.shiftKey && !event.isComposing) void submit(event);
  }

  return (
    <form class="text-form" onSubmit={(event) => void submit(event)}>
      <textarea
        ref={box}
        rows={1}
        aria-label={label}
        placeholder={label}
        value={text}
        onInput={({ currentTarget }) => setText(currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      {onCancel && (
        <button type="button" class="quiet" onClick={onCancel}>
          Cancel
        </button>
      )}
      <button disabled={!text.trim()}>{verb}</button>
      {children}
    </form>
  );
}
