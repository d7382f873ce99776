import type { VNode } from 'preact';
import type { TaskView, Turn } from '../../api.ts';
import { showHiddenCharacters } from '../kit/format.ts';
import { Markdown } from '../kit/markdown.tsx';

export function Chat({ task: { turns, draft, models } }: { task: TaskView }): VNode | null {
  if (turns.length === 0) return null;
  return (
    <div class="chat">
      <div role="log" aria-label="Conversation">
        {turns.map((turn, index) => (
          <ChatTurn key={index} turn={turn} />
        ))}
      </div>
      {draft && <ChatTurn turn={{ type: 'answer', model: models.join(), text: draft }} />}
    </div>
  );
}

function ChatTurn({ turn }: { turn: Turn }): VNode {
  if (turn.type === 'step')
    return (
      <details class="step">
        <summary>{turn.title}</summary>
        <pre>{showHiddenCharacters(turn.text) || 'No output.'}</pre>
      </details>
    );
  return (
    <article class={`turn ${turn.type}`}>
      <h2>{turn.type === 'answer' ? turn.model : { question: 'Question', message: 'You' }[turn.type]}</h2>
      <Markdown text={turn.text} />
    </article>
  );
}
