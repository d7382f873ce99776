import type { VNode } from 'preact';
import type { Answer, PendingRequest } from '../../api.ts';
import { useAction } from '../kit/client.ts';
import { showHiddenCharacters, formatTime } from '../kit/format.ts';
import { Markdown } from '../kit/markdown.tsx';
import { Notice } from '../kit/parts.tsx';
import { TextForm } from '../kit/text-form.tsx';

const TITLES = {
  command: 'Run this command? It is not sandboxed.',
  write: 'Make this change?',
  question: 'The model has a question',
  choice: 'The model asks you to choose',
};
const LINE_TONES: Partial<Record<string, string>> = { '+': 'good', '-': 'bad' };

export function RequestCard({ taskId, request }: { taskId: string; request: PendingRequest }): VNode {
  const { send, busy, error } = useAction();
  const answer = (given: Answer) => send(`tasks/${taskId}/requests/${request.requestId}`, given);
  const button = (label: string, given: Answer) => (
    <button
      key={label}
      type="button"
      class={given.type === 'allow' ? 'primary' : ''}
      disabled={busy}
      onClick={() => void answer(given)}
    >
      {label}
    </button>
  );
  const { type, answers, deadline } = request;
  const deny = button(answers.includes('allow') ? 'Deny' : 'Skip', { type: 'deny' });
  return (
    <section class="card padded request" aria-label={TITLES[type]}>
      <div class="row">
        <h2 class="state warning">{TITLES[type]}</h2>
        <span class="muted small end">Open until {formatTime(deadline)}</span>
      </div>
      <Subject request={request} />
      <Notice text={error} />
      {type === 'question' ? (
        <TextForm label="Your answer" verb="Answer" onSubmit={(text) => answer({ type: 'reply', text })}>
          {deny}
        </TextForm>
      ) : (
        <div class="row">
          {request.type === 'choice' && request.options.map((text) => button(text, { type: 'reply', text }))}
          {answers.includes('allow') && button('Allow', { type: 'allow' })}
          {answers.includes('always') && button('Always allow', { type: 'always' })}
          {deny}
        </div>
      )}
      {request.type === 'command' && answers.includes('always') && (
        <p class="muted small">
          Always allow covers <code>{showHiddenCharacters(request.patterns.join(', '))}</code>
        </p>
      )}
    </section>
  );
}

function Subject({ request }: { request: PendingRequest }): VNode {
  if (request.type === 'command') return <pre>{showHiddenCharacters(request.command)}</pre>;
  if (request.type !== 'write') return <Markdown text={request.question} />;
  return (
    <>
      <code>{showHiddenCharacters(request.path)}</code>
      <pre class="preview">
        {request.preview.split('\n').map((line, index) => (
          <div key={index} class={LINE_TONES[line.charAt(0)]}>
            {showHiddenCharacters(line)}
          </div>
        ))}
      </pre>
    </>
  );
}
