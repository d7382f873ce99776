import type { TaskRow } from '../../api.ts';
import { SEVERITY_TONES, type Tone } from '../kit/parts.tsx';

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
  findings: { label: 'Dismissed', tone: 'neutral' },
  incomplete: { label: 'Incomplete', tone: 'warning' },
};

export function stateOf({ status, verdict, needsUser, severities }: TaskRow): State {
  if (needsUser) return { label: 'Waiting for you', tone: 'warning' };
  const [worst] = severities;
  if (status === 'complete' && worst) {
    const milder = severities.filter((severity) => severity !== worst).length;
    const label = `${severities.length - milder} ${worst}${milder > 0 ? `, ${milder} more` : ''}`;
    return { label, tone: SEVERITY_TONES[worst] };
  }
  return STATES[status === 'complete' ? (verdict ?? status) : status];
}
