import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ShownFile, TaskView } from '../../api.ts';
import { useLive } from '../kit/client.ts';
import { FileDiff } from './file-diff.tsx';
import { FindingCard } from './finding-card.tsx';
import { placeFindings } from './placement.ts';

/** A review's change with its findings, or a Build task's patch. */
export function Diff({ task }: { task: TaskView }): VNode | null {
  const { taskId, project, talk, comments, dismissed } = task;
  // Changing the path when the report arrives refetches the diff at once, so the findings need not wait for the next
  // poll.
  const path = `tasks/${taskId}/diff${task.report ? '?reported' : ''}`;
  const files = useLive<{ files: ShownFile[] }>(path).data?.files;
  const findings = task.report?.findings ?? [];

  // The task changes several times a second while it runs; thousands of lines should not be drawn again for that.
  return useMemo(() => {
    if (!files) return null;
    const { onLines, elsewhere } = placeFindings(files, findings);
    const marks = { taskId, project, canComment: talk === 'open', comments, dismissed, onLines };
    return (
      <>
        {elsewhere.map((finding) => (
          <FindingCard
            key={finding.id}
            finding={finding}
            project={project}
            isDismissed={dismissed.includes(finding.id)}
            standsAlone
          />
        ))}
        {files.map((file) => (
          <FileDiff key={file.heading} file={file} marks={marks} />
        ))}
      </>
    );
  }, [files, talk, comments.length, dismissed.join(), findings.length]);
}
