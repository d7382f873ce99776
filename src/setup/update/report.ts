import type { Source } from '../install/source.ts';
import type { Rewiring } from './rewire.ts';

export interface UpdateReport {
  dryRun: boolean;
  source: Pick<Source, 'type' | 'spec'>;
  prefix: string;
  from: string;
  /** Null in a dry run, which fetches nothing. */
  to: string | null;
  installs: Rewiring[];
}

export function formatUpdateReport(report: UpdateReport): string {
  const { installs, dryRun } = report;
  const lines = installs.flatMap(({ place, status, notes }) => [
    `  ${status} ${place}`,
    ...notes.map((note) => `    ${note}`),
  ]);
  if (installs.length === 0) lines.push('No install is on record. To wire it in, run: sidecar install');
  else if (!dryRun) lines.push('Restart your agent to load it.');
  return [headline(report), ...lines].join('\n');
}

function headline({ source, prefix, from, to }: UpdateReport): string {
  const route = `in ${prefix}, from ${source.spec} (${source.type})`;
  if (to === null) return `Dry run: nothing was changed. This would update sidecar ${from} ${route}.`;
  return to === from ? `Reinstalled sidecar ${to} ${route}.` : `Updated sidecar ${from} to ${to} ${route}.`;
}
