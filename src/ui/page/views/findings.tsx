import type { VNode } from 'preact';
import type { FindingsView } from '../../api.ts';
import { FindingCard } from '../diff/finding-card.tsx';
import { useLive } from '../kit/client.ts';
import { folderName, formatTime } from '../kit/format.ts';
import { Empty, Sheet } from '../kit/parts.tsx';

const POLL_MS = 5000;

export function Findings(): VNode {
  const { data, error } = useLive<FindingsView>('findings', () => POLL_MS);
  return (
    <Sheet
      title="Findings"
      lead="A finding is open until its code changes, a later review clears it, or you dismiss it."
      error={error}
    >
      {data?.projects.length === 0 && (
        <Empty title="No open findings" command="sidecar review">
          To check work that has not been reviewed:
        </Empty>
      )}
      {data?.projects.map(({ project, findings }) => (
        <section key={project} class="card padded" aria-label={project}>
          <div class="row">
            <h2>{folderName(project)}</h2>
            <span class="muted small end">{project}</span>
          </div>
          {findings.map((finding) => (
            <FindingCard
              key={finding.id}
              finding={finding}
              project={project}
              isDismissed={false}
              standsAlone
              details={[
                ...(finding.unconfirmed ? ['unconfirmed'] : []),
                `${finding.kind} review`,
                `open since ${formatTime(finding.foundAt)}`,
                `id ${finding.id}`,
              ]}
            />
          ))}
        </section>
      ))}
    </Sheet>
  );
}
