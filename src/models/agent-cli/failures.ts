import { oneLine } from '../../base/text/plain.ts';
import { headline, meaningfulLines } from './error-output.ts';

const NOT_LOGGED_IN =
  /\b40[13]\b|unauthori[sz]ed|authenticat|auth method|not logged in|\blog ?in\b|api[ _-]?key/i;
const NO_LONGER_SERVED = /IneligibleTier|no longer supported for Gemini Code Assist/;
const RATE_LIMITED = /\b429\b|rate.?limit|usage limit|too many requests|quota/i;
const OUTDATED = /unknown (option|argument)|unexpected argument/i;
const BROKEN_INSTALL = /binary not installed|cannot find (module|package)|missing optional dependency/i;

export interface Failure {
  cause: string;
  /** How the process ended, such as "exit code 1". */
  exit?: string;
  /** The agent has not given up, so we must end it. */
  isStillRetrying: boolean;
}

/** Whether the cause is a missing or rejected login, which no retry can fix. */
export function needsLogin(cause: string): boolean {
  return NO_LONGER_SERVED.test(cause) || (NOT_LOGGED_IN.test(cause) && !RATE_LIMITED.test(cause));
}

/** A stack trace may have such words too, so only the lines that tell of the error count. */
export function isSignInFailure({ cause }: Failure): boolean {
  return needsLogin(meaningfulLines(cause).join('\n'));
}

/** The first meaningful line of the agent's error, and what the user can do about it. */
export function describeFailure(failure: Failure, label: string, login: string): string {
  const lines = meaningfulLines(failure.cause);
  const message = oneLine(headline(lines), 500).replace(/\.$/, '') || 'It printed no error message';
  const exit = failure.exit ? ` (${failure.exit})` : '';
  const advice = remedy({ ...failure, cause: lines.join('\n') }, label, login);
  return `${message}${exit}. ${advice}`.trim();
}

function remedy({ cause, isStillRetrying }: Failure, label: string, login: string): string {
  if (BROKEN_INSTALL.test(cause)) return `Reinstall ${label}, or choose another model.`;
  if (NO_LONGER_SERVED.test(cause))
    return 'It no longer serves individual Google accounts. Set GEMINI_API_KEY, or choose another model.';
  if (needsLogin(cause)) return `Run \`${login}\` to log in, or check the key that it uses.`;
  if (isStillRetrying || RATE_LIMITED.test(cause)) return 'Try again later, or choose another model.';
  return OUTDATED.test(cause) ? `Update ${label}.` : '';
}
