import type { VNode } from 'preact';
import type { TaskView } from '../../api.ts';
import { count } from '../kit/format.ts';
import { Notice } from '../kit/parts.tsx';

export function Verdict({ report, dismissed }: Required<Pick<TaskView, 'report' | 'dismissed'>>): VNode {
  const { findings, coverage, dropped, target } = report;
  const open = findings.filter(({ id }) => !dismissed.includes(id));
  const unconfirmed = dropped.filter((claim) => claim.unconfirmed && !dismissed.includes(claim.id));
  const remarks = [
    ...coverage.omitted.map(({ file, reason }) => `Left out ${file}: ${reason}`),
    ...dropped
      .filter((claim) => !unconfirmed.includes(claim))
      .map(({ title, reason }) => `Dropped “${title}”: ${reason}`),
    ...coverage.notes,
  ];
  const none =
    findings.length > 0 && unconfirmed.length === 0
      ? 'All findings dismissed'
      : coverage.complete
        ? 'No findings'
        : 'No verdict';
  return (
    <section class="verdict">
      <div class="row">
        <h2>{open.length > 0 ? count(open.length, 'finding') : none}</h2>
        <span class="muted">
          {target} · {count(coverage.reviewed.length, 'file')} reviewed
        </span>
      </div>
      {!coverage.complete && (
        <Notice tone="warning" text="This review is incomplete, so it is not an all-clear." />
      )}
      {unconfirmed.map(({ id, severity, title, file, line, reason, scenario }) => (
        <Notice
          key={id}
          tone="warning"
          text={`Unconfirmed ${severity} claim “${title}” at ${file}:${line} (${reason}). ${scenario} To dismiss: sidecar dismiss ${id}`}
        />
      ))}
      {coverage.models.map(({ reviewer, model, error }) => (
        <Notice key={`${reviewer} ${model}`} text={error && `${model}: ${error}`} />
      ))}
      {remarks.length > 0 && (
        <details class="step" open={!coverage.complete}>
          <summary>{count(remarks.length, 'note')} on coverage</summary>
          <pre>{remarks.join('\n')}</pre>
        </details>
      )}
    </section>
  );
}
