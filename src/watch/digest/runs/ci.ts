import type { SimpleCommand } from '../../../repo/shell/commands.ts';
import type { Run } from '../../activity/activity.ts';
import { matchesAny } from './output.ts';

const SHOWS_CI =
  /^(?:gh (?:run (?:view|watch|list)|pr checks|pr (?:view|status) .*statusCheckRollup|api .*(?:check-runs|actions\/(?:runs|jobs)))|glab ci (?:status|view|trace|get))\b/;

const FAILED = [
  /\sfail\s+(?:\d[\dhms]*\s|0\b)|^X \S/, // gh pr checks, gh run view and watch
  /^completed\s+failure\b|completed with '?failure|^failure$/,
  /"(?:conclusion|state|bucket)": ?"(?:failure|FAILURE|fail)"/,
  /##\[error\]|Some checks were not successful/,
  /^\(failed\)|^Pipeline state: failed/i, // glab
];

const PENDING = [/\spending\s+0\b|^\* \S|^(?:in_progress|queued)\b|"(?:in_progress|queued|pending)"/i];

const PASSED = [
  /\spass\s+\d|^✓ \S.* · \d+$/,
  /^completed\s+success\b|completed with '?success|^success$/,
  /"(?:conclusion|state|bucket)": ?"(?:success|SUCCESS|pass)"/,
  /All checks were successful|^Pipeline state: success/i,
];

/** What `gh` or `glab` showed of the latest run of CI. Undefined for other commands, and while it is still running. */
export function readCi(commands: SimpleCommand[], lines: string[]): Run['ci'] {
  const call = commands.map(textOf).findLast((text) => SHOWS_CI.test(text));
  if (!call) return undefined;
  const latest = call.startsWith('gh run list') ? newestRuns(lines) : lines;
  const has = (signs: RegExp[]) => latest.some((line) => matchesAny(signs, line));
  const isLogOfFailure = call.includes('--log-failed') && lines.some((line) => /\d{4}-\d\d-\d\dT/.test(line));
  if (has(FAILED) || isLogOfFailure) return 'failed';
  // One job or a filtered list may pass while another job fails.
  const isWhole = !call.includes('--job') && !commands.some(({ program }) => program === 'grep');
  if (!isWhole || !has(PASSED) || has(PENDING)) return undefined;
  return /^gh run (?:view|watch)/.test(call) ? 'passed in part' : 'passed';
}

function textOf({ program, argv }: SimpleCommand): string {
  return [program, ...argv.slice(1).map(({ text }) => text)].join(' ').replace(/ (?:-R|--repo)[ =]\S+/, '');
}

/** A list also holds the runs of earlier pushes, and scheduled ones. Each workflow's newest comes first, and its name is the fourth column. */
function newestRuns(lines: string[]): string[] {
  if (!lines.some((line) => line.includes('\t'))) return [lines.join('').split('}', 1).join()];
  const workflows = lines.map((line) => line.split('\t')[3]);
  return lines.filter(
    (line, index) => workflows.indexOf(workflows[index]) === index && !line.includes('\tschedule\t'),
  );
}
