import type { TaskRow } from '../../api.ts';
import type { Tone } from '../kit/parts.tsx';

interface State {
  label: string;
  tone: Tone;
}

const STATES: Record<TaskRow['status'] | NonNullable<TaskRow['verdict']>, State> = {
  running: { label: 'Running', tone: 'accent' },
  complete: { label: 'Done', tone: 'neutral' },
  error: { label: 'Failed', tone: 'bad' },
  timeout: { label: 'Timed out', tone: 'bad' },
  crashed: { label: 'Crashed', tone: 'bad' },
  aborted: { label: 'Stopped', tone: 'neutral' },
  clean: { label: 'Clean', tone: 'good' },
  findings: { label: 'Findings', tone: 'bad' },
  incomplete: { label: 'Incomplete', tone: 'warning' },
};

export function stateOf({ status, verdict, needsUser }: TaskRow): State {
  if (needsUser) return { label: 'Waiting for you', tone: 'warning' };
  return STATES[status === 'complete' ? (verdict ?? status) : status];
}
