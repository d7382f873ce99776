import type { SecretHit } from '../../repo/secrets/scan.ts';
import type { Finding } from './report.ts';

export const SECRET_SCAN = 'secret-scan';

export function secretFinding({ id, file, line, kind }: SecretHit): Finding {
  return {
    id,
    severity: 'critical',
    file,
    line,
    title: `Secret in the change: ${kind}`,
    evidence: '',
    scenario: 'Once this is committed, anyone who can read the repository or its history can use it.',
    fix: 'Read it from the environment instead, and replace it if it was ever shared.',
    foundBy: [SECRET_SCAN],
  };
}
