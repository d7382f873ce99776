import type { VNode } from 'preact';
import type { TaskView } from '../../api.ts';
import { Diff } from '../diff/diff.tsx';
import { useAction, useLive } from '../kit/client.ts';
import { capitalised, count, folderName, tokens, usd } from '../kit/format.ts';
import { Markdown } from '../kit/markdown.tsx';
import { Badge, Notice } from '../kit/parts.tsx';
import { useAutoScroll } from './auto-scroll.ts';
import { Chat } from './chat.tsx';
import { Dock } from './dock.tsx';
import { Elapsed } from './elapsed.tsx';
import { RequestCard } from './request-card.tsx';
import { stateOf } from './state.ts';
import { Verdict } from './verdict.tsx';

const STREAMING_POLL_MS = 250;
const IDLE_POLL_MS = 1500;

export function TaskPane({ taskId }: { taskId: string }): VNode {
  const { data: task, error } = useLive<TaskView>(`tasks/${taskId}`, (latest) =>
    latest?.status === 'running' && !latest.needsUser ? STREAMING_POLL_MS : IDLE_POLL_MS,
  );
  const [scroller, onScroll] = useAutoScroll(task?.type === 'ask' && task.status === 'running');
  return (
    <main class="task">
      {task && <Heading task={task} />}
      <div class="scroller" ref={scroller} onScroll={onScroll}>
        <div class={`column ${task?.type === 'review' ? 'wide' : ''}`}>
          <Notice text={error} />
          {task && <Body task={task} />}
        </div>
      </div>
      {task?.talk && <Dock task={task} />}
    </main>
  );
}

function Heading({ task }: { task: TaskView }): VNode {
  const { label, tone } = stateOf(task);
  const { send, busy } = useAction();
  const { costUsd } = task.usage;
  const facts = [
    folderName(task.project),
    task.models.join(', '),
    `${tokens(task.usage)} tokens`,
    costUsd === null ? 'cost unknown' : costUsd && usd(costUsd),
  ];
  return (
    <header>
      <div>
        <div class="row">
          <h1>{capitalised(task.title)}</h1>
          <Badge tone={tone}>{label}</Badge>
        </div>
        <p class="muted">
          {facts.filter(Boolean).join(' · ')} · <Elapsed task={task} />
        </p>
      </div>
      {task.status === 'running' && (
        <button disabled={busy} onClick={() => void send(`tasks/${task.taskId}/abort`)}>
          Stop
        </button>
      )}
    </header>
  );
}

function Body({ task }: { task: TaskView }): VNode {
  return (
    <>
      {/* A patch comes first, so that the chat stays next to the message box. */}
      {task.type === 'ask' && <Diff task={task} />}
      <Chat task={task} />
      {task.status === 'running' && !task.needsUser && <p class="working">{task.progress}</p>}
      {task.warnings?.map((warning) => (
        <Notice key={warning} text={warning} tone="warning" />
      ))}
      <Notice text={task.error} tone={task.status === 'aborted' ? 'neutral' : 'bad'} />
      {task.folded !== undefined && (
        <section class="card padded folded">
          <h2 class="state good">Folded: this went back to your agent</h2>
          {task.type === 'ask' ? (
            <Markdown text={task.folded} />
          ) : (
            <p class="muted">The open findings, and your comments.</p>
          )}
        </section>
      )}
      {task.patch && <PatchNotice {...task.patch} />}
      {task.report && <Verdict report={task.report} dismissed={task.dismissed} />}
      {task.type === 'review' && <Diff task={task} />}
      {task.requests.map((request) => (
        <RequestCard key={request.requestId} taskId={task.taskId} request={request} />
      ))}
    </>
  );
}

function PatchNotice({ files, applied, applyWith }: NonNullable<TaskView['patch']>): VNode {
  const next = applied
    ? 'It has been applied.'
    : `Your files stay as they are until you run \`${applyWith}\`.`;
  return (
    <Notice
      tone={applied ? 'good' : 'accent'}
      text={`The patch changes ${count(files.length, 'file')}. ${next}`}
    />
  );
}
