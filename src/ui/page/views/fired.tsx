import type { VNode } from 'preact';
import type { Fired as Entry } from '../../api.ts';
import { useLive } from '../kit/client.ts';
import { capitalised, folderName, formatTime, showHiddenCharacters } from '../kit/format.ts';
import { Badge, Empty, Sheet, type Tone } from '../kit/parts.tsx';
import { AgentMessage } from './agent-message.tsx';

const EFFECTS: Partial<Record<string, [label: string, tone: Tone]>> = {
  deny: ['Held the call', 'bad'],
  confirm: ['Asked you', 'warning'],
  reviewed: ['Reviewed', 'accent'],
  declined: ['Declined', 'neutral'],
};

export function Fired(): VNode {
  const { data, error } = useLive<{ fired: Entry[] }>('fired');
  return (
    <Sheet title="Triggers" lead="What fired and why, and what you and your agent were told." error={error}>
      {data?.fired.length === 0 && (
        <Empty title="Nothing has fired yet" command="sidecar doctor">
          Sidecar speaks up before a commit, when your agent is stuck, and when it says it is done. To check
          that the hooks are in place:
        </Empty>
      )}
      {data?.fired.map(({ time, project, skill, effect, message, summary }) => {
        const [label, tone] = EFFECTS[effect] ?? ['Told the agent', 'neutral'];
        return (
          <article key={`${time} ${skill}`} class="card padded">
            <div class="row">
              <h2>{capitalised(skill.replace(/^sidecar-auto-/, ''))}</h2>
              <Badge tone={tone}>{label}</Badge>
              <span class="muted end">
                {folderName(project)} · {formatTime(time)}
              </span>
            </div>
            <Words summary={summary} message={message} />
          </article>
        );
      })}
    </Sheet>
  );
}

/** The line that the user was shown leads, where there is one. */
function Words({ summary, message }: Pick<Entry, 'summary' | 'message'>): VNode {
  if (!summary) return <AgentMessage text={message} />;
  return (
    <>
      <p>{showHiddenCharacters(summary)}</p>
      {message && message !== summary && (
        <details class="step">
          <summary>What your agent was told</summary>
          <AgentMessage text={message} />
        </details>
      )}
    </>
  );
}
