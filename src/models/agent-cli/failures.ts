import { oneLine } from '../../base/text/plain.ts';

const NOT_LOGGED_IN =
  /\b40[13]\b|unauthori[sz]ed|authenticat|auth method|not logged in|\blog ?in\b|api[ _-]?key/i;
const RATE_LIMITED = /\b429\b|rate.?limit|usage limit|too many requests|quota/i;
const OUTDATED = /unknown (option|argument)|unexpected argument/i;

export interface Failure {
  cause: string;
  /** The agent has not given up, so we must end it. */
  isStillRetrying: boolean;
}

/** Trying again cannot mend a login. */
export function needsLogin(cause: string): boolean {
  return NOT_LOGGED_IN.test(cause) && !RATE_LIMITED.test(cause);
}

/** The agent's own words, and what the user can do about them. */
export function describeFailure(failure: Failure, label: string, login: string): string {
  return `${label} failed: ${oneLine(failure.cause, 500).replace(/\.$/, '')}. ${remedy(failure, label, login)}`.trim();
}

function remedy({ cause, isStillRetrying }: Failure, label: string, login: string): string {
  if (needsLogin(cause)) return `Run \`${login}\` to log in, or check the key that it uses.`;
  if (isStillRetrying || RATE_LIMITED.test(cause)) return 'Try again later, or choose another model.';
  return OUTDATED.test(cause) ? `Update ${label}.` : '';
}
