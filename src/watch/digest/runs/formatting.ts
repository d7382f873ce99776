import type { SimpleCommand } from '../../../repo/shell/commands.ts';

const FORMATTER =
  /^(?:black|clang-format|dprint|gofmt|gofumpt|goimports|isort|ktfmt|prettier|rustfmt|shfmt|stylua|swiftformat|yapf)$/;
/** As in `cargo fmt`, `ruff format` and `npm run format:check`. */
const FORMAT_TASK = /^(?:[\w-]+[:-])?(?:fmt|format|prettier|spotless\w*)(?:[:_-]\w+)?$/;
const ONLY_CHECKS =
  /check|^--(?:diff|dry-run|list-different|verify-no-changes|set-exit-if-changed)$|^-[dl]$/i;
const WRITES = /^(?:--write|--fix|-w)$/;

/** What formatters print when a file differs. */
const DIFFERS =
  /^Diff in |^would reformat|Code style issues found|Imports are incorrectly sorted|Formatter would have/i;

/** Whether the command rewrites files to their proper format. */
export function isFormatting(command: SimpleCommand): boolean {
  const args = argumentsOf(command);
  if (args.some((arg) => WRITES.test(arg))) return isAboutFormat(command) || args.includes('--write');
  return isAboutFormat(command) && !args.some((arg) => ONLY_CHECKS.test(arg));
}

/** Whether a failure of these checks is one that formatting mends. */
export function isFormatFailure(checks: SimpleCommand[], lines: string[], hasOtherErrors: boolean): boolean {
  if (checks.length > 0 && checks.every(isAboutFormat)) return true;
  return !hasOtherErrors && lines.some((line) => DIFFERS.test(line));
}

function isAboutFormat(command: SimpleCommand): boolean {
  const tasks = argumentsOf(command).filter((arg) => !/^[-+]|^run$/.test(arg));
  return (
    FORMATTER.test(command.program) || FORMATTER.test(tasks[0] ?? '') || FORMAT_TASK.test(tasks[0] ?? '')
  );
}

function argumentsOf({ argv }: SimpleCommand): string[] {
  return argv.slice(1).map(({ text }) => text);
}
