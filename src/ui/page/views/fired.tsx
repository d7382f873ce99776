import type { VNode } from 'preact';
import type { Fired as Entry } from '../../api.ts';
import { useLive } from '../kit/client.ts';
import { capitalised, folderName, formatTime } from '../kit/format.ts';
import { Markdown } from '../kit/markdown.tsx';
import { Badge, Empty, Sheet, type Tone } from '../kit/parts.tsx';

const EFFECTS: Partial<Record<string, [label: string, tone: Tone]>> = {
  deny: ['Held the call', 'bad'],
  confirm: ['Asked you', 'warning'],
};

export function Fired(): VNode {
  const { data, error } = useLive<{ fired: Entry[] }>('fired');
  return (
    <Sheet title="Triggers" lead="What fired and why, in the words that your agent was given." error={error}>
      {data?.fired.length === 0 && (
        <Empty title="Nothing has fired yet" command="sidecar doctor">
          Sidecar speaks up before a commit, when your agent is stuck, and when it says it is done. To check
          that the hooks are in place:
        </Empty>
      )}
      {data?.fired.map(({ time, project, skill, effect, message }) => {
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
            <Markdown text={message} />
          </article>
        );
      })}
    </Sheet>
  );
}
