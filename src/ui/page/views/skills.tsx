import type { VNode } from 'preact';
import type { SkillsView } from '../../api.ts';
import { useAction, useLive } from '../kit/client.ts';
import { Badge, Sheet } from '../kit/parts.tsx';

const BUILT_IN = new Map([
  ['review', ['Review', 'Reviews real code changes when the agent says it is done.']],
  ['security', ['Security', 'Checks a commit, push or pull request first. Includes the secret scan.']],
  ['unblock', ['Unblock', 'Brings fresh ideas when the agent goes in circles.']],
  ['bmadMethodCheck', ['BMAD check', 'Checks a planning document against its inputs.']],
]);

export function Skills(): VNode {
  const { data, error } = useLive<SkillsView>('skills');
  const action = useAction();
  const toggle = (on: boolean, skill?: string) => (
    <input
      type="checkbox"
      role="switch"
      checked={on}
      onChange={() => void action.send('skills', { skill, on: !on })}
    />
  );
  return (
    <Sheet
      title="Skills"
      lead="Choose when Sidecar speaks up. These settings apply in every project."
      error={error ?? action.error}
    >
      {data && (
        <>
          <label class="card setting">
            <span>
              <strong>All auto-skills</strong>
              <span class="muted">The master switch. When it is off, Sidecar acts only when asked.</span>
            </span>
            {toggle(data.enabled)}
          </label>
          <div class="card">
            {data.skills.map(({ name, mode, enabled, reason, switchedOn }) => {
              const [title, about] = BUILT_IN.get(name) ?? [name, 'One of your own.'];
              return (
                <label key={name} class="setting">
                  <span>
                    <span class="row">
                      <strong>{title}</strong>
                      {mode && <Badge>{mode === 'auto' ? 'Runs automatically' : 'Asks first'}</Badge>}
                    </span>
                    <span class="muted">{about}</span>
                    {switchedOn && !enabled && <span class="state warning">Paused: {reason}</span>}
                  </span>
                  {toggle(switchedOn, name)}
                </label>
              );
            })}
          </div>
        </>
      )}
    </Sheet>
  );
}
