import type { VNode } from 'preact';
import type { Note, TaskView } from '../../api.ts';
import { useAction } from '../kit/client.ts';
import { count } from '../kit/format.ts';
import { Notice } from '../kit/parts.tsx';
import { TextForm } from '../kit/text-form.tsx';

/** The footer of an interactive task: the message box and the Fold button. */
export function Dock({ task }: { task: TaskView }): VNode {
  const { send, busy, error } = useAction();
  const sendNote = (note: Note) => send(`tasks/${task.taskId}/notes`, note);
  const comments = task.comments.length > 0 ? ` and your ${count(task.comments.length, 'comment')}` : '';
  const fold = (
    <button type="button" class="primary" disabled={busy} onClick={() => void sendNote({ type: 'fold' })}>
      Fold
    </button>
  );
  return (
    <footer class="dock">
      <div class={`column ${task.type === 'review' ? 'wide' : ''}`}>
        <Notice text={error} />
        {task.talk === 'folding' ? (
          <p class="working">Folding: sending the result to your agent</p>
        ) : task.type === 'ask' ? (
          <>
            <TextForm
              label="Message the model"
              verb="Send"
              onSubmit={(text) => sendNote({ type: 'message', text })}
            >
              {fold}
            </TextForm>
            <p class="muted small">Fold ends the chat and sends a summary{comments} to your agent.</p>
          </>
        ) : (
          <div class="row spread">
            <p class="muted">
              Click a line number to comment. Fold sends the open findings{comments} to your agent.
            </p>
            {fold}
          </div>
        )}
      </div>
    </footer>
  );
}
