import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { TaskRow } from '../../api.ts';
import { capitalised, folderName, formatTime, showHiddenCharacters } from '../kit/format.ts';
import { Empty } from '../kit/parts.tsx';
import { Elapsed } from '../task/elapsed.tsx';
import { stateOf } from '../task/state.ts';
import { TaskPane } from '../task/task-pane.tsx';

const KEY_STEPS: Partial<Record<string, number>> = { j: 1, k: -1 };

export function Tasks({ tasks, chosenId }: { tasks: TaskRow[]; chosenId?: string }): VNode {
  // Remember the first task shown, so that a new task does not replace it while the user is typing.
  const firstId = useRef<string | undefined>(undefined);
  firstId.current ??= (tasks.find(({ needsUser }) => needsUser) ?? tasks[0])?.taskId;
  const shownId = chosenId || firstId.current;
  useStepKeys(tasks, shownId);

  if (!shownId)
    return (
      <main class="sheet">
        <Empty title="No tasks yet" command="sidecar review --ui">
          Reviews and second opinions show here as they run. Ask your agent for one, or review your
          uncommitted work:
        </Empty>
      </main>
    );
  return (
    <div class={`split ${chosenId ? 'chosen' : ''}`}>
      <nav class="task-list" aria-label="Tasks">
        {tasks.map((task) => (
          <Row key={task.taskId} task={task} isShown={task.taskId === shownId} />
        ))}
      </nav>
      <TaskPane key={shownId} taskId={shownId} />
    </div>
  );
}

function Row({ task, isShown }: { task: TaskRow; isShown: boolean }): VNode {
  const { label, tone } = stateOf(task);
  return (
    <a href={`#/tasks/${task.taskId}`} aria-current={isShown}>
      <strong>{capitalised(task.title)}</strong>
      <time>{formatTime(task.createdAt)}</time>
      {task.files.length > 0 && <Files {...task} />}
      <span class="about">
        <span class={`state ${tone}`}>{label}</span> · {folderName(task.project)}
      </span>
      <Elapsed task={task} />
    </a>
  );
}

function Files({ files, fileCount }: TaskRow): VNode {
  return (
    <span class="files" title={showHiddenCharacters(files.join('\n'))}>
      <span>{showHiddenCharacters(files.map(folderName).join(', '))}</span>
      {fileCount > files.length && <span class="muted"> +{fileCount - files.length}</span>}
    </span>
  );
}

function useStepKeys(tasks: TaskRow[], shownId: string | undefined): void {
  useEffect(() => {
    function onKey({ key, target, ctrlKey, metaKey, altKey }: KeyboardEvent) {
      const step = KEY_STEPS[key];
      const isTyping = target instanceof HTMLTextAreaElement || target instanceof HTMLInputElement;
      if (!step || isTyping || ctrlKey || metaKey || altKey) return;
      const next = tasks[tasks.findIndex(({ taskId }) => taskId === shownId) + step];
      if (next) location.hash = `/tasks/${next.taskId}`;
    }
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, [tasks, shownId]);
}
