import path from 'node:path';
import { type Command, Option } from 'commander';
import { takeInstallNotice } from '../../base/config/install-notice.ts';
import { UsageError } from '../../base/errors.ts';
import { HOST_NAMES, type HostName } from '../../hosts/installers.ts';
import { HOOK_NAMES, type HookName } from '../../hosts/kit/hook-names.ts';
import { currentLaunch } from '../../hosts/kit/launch.ts';
import { runGitHookInstaller } from '../../setup/git-hook/install.ts';
import { formatGitHookReport } from '../../setup/git-hook/report.ts';
import { runInstallers } from '../../setup/install/run.ts';
import {
  defaultHosts,
  foundHosts,
  hostsInScope,
  inOrder,
  installedHosts,
  otherHostsHint,
} from '../../setup/plan/choose-hosts.ts';
import type { Request } from '../../setup/plan/plan.ts';
import { formatReports } from '../../setup/plan/report.ts';
import { pickHosts } from '../terminal/host-picker.ts';
import { print, printJson } from '../terminal/output.ts';

type Action = Request['action'];

interface Flags {
  host?: string[];
  project?: string | true;
  hooks?: boolean;
  noHook?: HookName[];
  preApprove?: boolean;
  gitHook?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

/** Defines both `install` and `uninstall`, which share most of their options. */
export function define(command: Command): void {
  const action = command.name() === 'install' ? 'install' : 'uninstall';
  command
    .addOption(new Option('--host <name...>', 'the agent; repeatable').choices([...HOST_NAMES, 'all']))
    .option('--project [dir]', 'for one project only (default: the current folder)');
  if (action === 'install') {
    defineHookOptions(command);
    command
      .option('--pre-approve', "let Codex call sidecar's tools without asking (the default)")
      .option('--no-pre-approve', "leave Codex to ask before it calls sidecar's tools");
  }
  command
    .addOption(
      new Option('--git-hook', "only this repository's pre-commit and pre-push hooks").conflicts([
        'host',
        'project',
        'hooks',
        'noHook',
        'preApprove',
      ]),
    )
    .option('--dry-run', 'show the diff and change nothing')
    .option('--json', 'print the result as JSON')
    .action((flags: Flags) => (flags.gitHook ? runForGitHook : runForHosts)(action, flags));
}

function defineHookOptions(command: Command): void {
  const noHook = new Option('--no-hook <name...>', 'leave out one group of hooks; repeatable');
  // Commander would otherwise treat an option that starts with `--no-` as a negated boolean.
  noHook.negate = false;
  command
    .addOption(noHook.choices(HOOK_NAMES).conflicts('hooks'))
    .option('--hooks', 'bring back the hooks that were left out')
    .option('--no-hooks', 'leave out all hooks');
}

async function runForHosts(action: Action, flags: Flags): Promise<void> {
  const { project: dir, preApprove, dryRun, json } = flags;
  const project = dir === undefined ? undefined : path.resolve(dir === true ? '.' : dir);
  const { hosts, offer } = await chooseHosts(action, flags, project);
  if (hosts.length === 0) return;
  if (preApprove !== undefined && !hosts.includes('codex'))
    throw new UsageError('Pre-approval applies only to Codex. Add --host codex.');

  // Discard the postinstall script's notice, which this run makes out of date.
  if (!dryRun && project === undefined) takeInstallNotice();
  const common = { action, launch: currentLaunch(), project, withoutHooks: unwantedHooks(flags) };
  const reports = await runInstallers(
    hosts.map((host) => ({ ...common, host, ...(host === 'codex' && { preApprove }) })),
    { dryRun },
  );
  if (json) printJson({ installs: reports });
  else print(formatReports(reports, offer));
}

async function chooseHosts(
  action: Action,
  { host: names, dryRun, json }: Flags,
  project?: string,
): Promise<{ hosts: HostName[]; offer?: string }> {
  if (names)
    return { hosts: inOrder(names.flatMap((name) => (name === 'all' ? hostsInScope(project) : name))) };
  if (action === 'uninstall') {
    const installed = installedHosts(project);
    // Settings can have our entries without an install record, so fall back to the default hosts.
    return { hosts: installed.length > 0 ? installed : defaultHosts(project) };
  }
  const canAsk = process.stdin.isTTY && process.stdout.isTTY && !dryRun && !json;
  if (canAsk && foundHosts(project).some((host) => host !== 'claude'))
    return { hosts: await pickHosts(project) };
  const hosts = defaultHosts(project);
  return { hosts, offer: otherHostsHint(hosts, project) };
}

function unwantedHooks({ hooks, noHook }: Flags): HookName[] | undefined {
  if (hooks === undefined) return noHook;
  return hooks ? [] : HOOK_NAMES;
}

async function runForGitHook(action: Action, { dryRun, json }: Flags): Promise<void> {
  const report = await runGitHookInstaller(
    { action, launch: currentLaunch(), dir: process.cwd() },
    { dryRun },
  );
  if (json) printJson(report);
  else print(formatGitHookReport(report));
}
