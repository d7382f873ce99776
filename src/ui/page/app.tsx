import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { TaskRow } from '../api.ts';
import { useLive } from './kit/client.ts';
import { Notice } from './kit/parts.tsx';
import { Findings } from './views/findings.tsx';
import { Fired } from './views/fired.tsx';
import { Skills } from './views/skills.tsx';
import { Spend } from './views/spend.tsx';
import { Tasks } from './views/tasks.tsx';

const SHEETS = [
  { name: 'findings', label: 'Findings', View: Findings },
  { name: 'triggers', label: 'Triggers', View: Fired },
  { name: 'spend', label: 'Spend', View: Spend },
  { name: 'skills', label: 'Skills', View: Skills },
];

export function App(): VNode {
  const [, section, taskId] = useHash().split('/');
  const sheet = SHEETS.find(({ name }) => name === section);
  const { data, error } = useLive<{ tasks: TaskRow[] }>('tasks');
  const waiting = data?.tasks.filter(({ needsUser }) => needsUser).length ?? 0;
  useEffect(() => {
    document.title = waiting > 0 ? `(${waiting}) Sidecar` : 'Sidecar';
  }, [waiting]);

  return (
    <>
      <header class="bar">
        <span class="brand">
          <img src="/icon.svg" alt="" width={24} height={24} />
          <span>Sidecar</span>
        </span>
        <nav aria-label="Sections">
          <a href="#/tasks" aria-current={!sheet && 'page'}>
            Tasks
            {waiting > 0 && (
              <span class="pip" title="Waiting for you">
                {waiting}
              </span>
            )}
          </a>
          {SHEETS.map(({ name, label }) => (
            <a key={name} href={`#/${name}`} aria-current={name === section && 'page'}>
              {label}
            </a>
          ))}
        </nav>
      </header>
      {error ? (
        <main class="sheet">
          <div class="column">
            <Notice text={error} tone="warning" />
          </div>
        </main>
      ) : sheet ? (
        <sheet.View />
      ) : (
        data && <Tasks tasks={data.tasks} chosenId={taskId} />
      )}
    </>
  );
}

function useHash(): string {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const follow = () => setHash(location.hash);
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  return hash;
}
