import { text } from 'node:stream/consumers';
import { type Command, Option } from 'commander';
import { REVIEW_KINDS } from '../../review/findings/kinds.ts';
import { hasClaims, type Report } from '../../review/findings/report.ts';
import { isAtLeast, SEVERITIES, type Severity } from '../../review/findings/severity.ts';
import { FORMATS } from '../../review/formats/index.ts';
import { chooseTarget, type TargetOptions } from '../../review/target-options.ts';
import { commentsOn } from '../../tasks/inbox.ts';
import { readReport } from '../../tasks/results.ts';
import { reviewJob, type ReviewOptions } from '../../tasks/review-job.ts';
import { modelsOf } from '../../tasks/store/job.ts';
import { printDryRun } from '../terminal/dry-run.ts';
import { follow, reportFailure } from '../terminal/follow.ts';
import { announceDefaultModel, validateModelOption, validateModels } from '../terminal/model-choice.ts';
import {
  cwdOption,
  dryRunOption,
  type OriginFlags,
  originOf,
  repeatable,
  single,
  thinkingOption,
  timeoutOption,
} from '../terminal/options.ts';
import { EXIT, note, print, printRendered, terminalStyle, writeWrapped } from '../terminal/output.ts';
import { spawnAndShow } from '../terminal/spawn.ts';

/** The exit code that makes the git hook stop the commit. It is not 1, because Node also exits 1 when it crashes. */
const EXIT_STOP_COMMIT = 42;

interface Flags extends Omit<ReviewOptions, 'target'>, TargetOptions, OriginFlags {
  model?: string[];
  format: keyof typeof FORMATS;
  failOn: Severity;
  dryRun?: boolean;
  validateModel?: boolean;
  ui?: boolean;
  hook?: boolean;
  /** With `hook`: the remote that git is about to push to. */
  prePush?: string;
}

export function define(command: Command): void {
  command
    .argument('[paths...]', 'review only these files or folders (default: all uncommitted work)')
    .option('--staged', 'review the staged changes')
    .option('--base <ref>', 'review everything since this ref, or a range', single)
    .option('--commit <sha>', 'review one commit, or a range such as main..HEAD', single)
    .option(
      '--kind <kind>',
      `${REVIEW_KINDS.join(', ')}, all, or a reviewer of your own (default: code)`,
      single,
    )
    .option('--model <name>', 'an alias, provider/id or cli/<agent>; repeat it for several', repeatable)
    .addOption(validateModelOption)
    .option('--secrets-only', 'run the secret scan and no model')
    .option('--focus <text>', 'what the change is for, or what to look at')
    .option('--verify', 'have a second model try to refute each finding')
    .option('--verify-model <name>', 'verify with this model', single)
    .option('--fresh', 'ask again, even if the answer is stored')
    .option('--ui', 'comment and dismiss in the page, until you press Fold')
    .addOption(dryRunOption)
    .addOption(
      new Option('--format <format>', 'the format of the report')
        .choices(Object.keys(FORMATS))
        .default('text'),
    )
    .addOption(new Option('--json', 'short for --format json').implies({ format: 'json' }))
    .addOption(
      new Option('--fail-on <severity>', 'exit 1 for a finding this severe or worse')
        .choices(SEVERITIES)
        .default('high'),
    )
    .addOption(thinkingOption)
    .addOption(timeoutOption)
    .addOption(cwdOption)
    .addOption(new Option('--hook').hideHelp())
    .addOption(new Option('--pre-push <remote>').implies({ hook: true }).hideHelp())
    .action(async (paths: string[], flags: Flags) => {
      const options = {
        ...flags,
        models: flags.model,
        interactive: flags.ui,
        target: chooseTarget({ ...flags, paths }),
      };
      if (flags.hook) return reviewForGitHook(flags);
      if (!flags.model && !flags.secretsOnly) await announceDefaultModel(flags.cwd);
      const job = await reviewJob(options, flags.cwd ?? '.');
      if (flags.validateModel) await validateModels([...modelsOf(job), ...job.verifiers], flags.cwd);
      if (flags.dryRun) return printDryRun(job, originOf(flags), flags.format === 'json');

      const task = await follow(await spawnAndShow(job, originOf(flags)));
      const report = readReport(task);
      if (!report) {
        reportFailure(task);
        return;
      }
      printReport(report, flags.format);
      const comments = commentsOn(task.taskId);
      // Other formats are parsed by programs, so with those the comments go to stderr.
      if (comments) (flags.format === 'text' ? print : note)(`\n${comments}`);
      if (fails(report, flags)) process.exitCode = EXIT.findings;
      else if (!report.coverage.complete) process.exitCode = EXIT.failed;
    });
}

async function reviewForGitHook(flags: Flags): Promise<void> {
  const { runGitHook } = await import('../../watch/hooks/git-hook.ts');
  const push =
    flags.prePush === undefined ? undefined : { remote: flags.prePush, refs: await text(process.stdin) };
  const { hold, report, notices } = await runGitHook(process.cwd(), push);
  for (const notice of notices) note(notice);
  if (hold) {
    note(hold);
    process.exitCode = EXIT_STOP_COMMIT;
  }
  if (!report || !hasClaims(report)) return;
  printReport(report, 'text');
  if (fails(report, flags)) process.exitCode = EXIT_STOP_COMMIT;
}

function printReport(report: Report, format: Flags['format']): void {
  const rendered = FORMATS[format](report, terminalStyle());
  if (format === 'text') writeWrapped(process.stdout, `${rendered}\n`);
  else printRendered(rendered);
}

function fails({ findings }: Report, { failOn }: Flags): boolean {
  return findings.some(({ severity }) => isAtLeast(severity, failOn));
}
