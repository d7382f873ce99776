import { applyPlan } from '../plan/apply.ts';
import type { Plan, Request } from '../plan/plan.ts';
import { reportOf, type Report } from '../plan/report.ts';
import { planWithSkills } from '../skill-copies/shipped.ts';
import { syncSkillCopies } from '../skill-copies/sync.ts';

/** Installs or uninstalls sidecar in one host, and reports what changed. */
export async function runInstaller(request: Request, { dryRun = false } = {}): Promise<Report> {
  const plan = planWithSkills(request);
  const report = await applyAndReport(plan, dryRun);
  await syncSkillsAndReport([plan], [report], dryRun);
  return report;
}

/** Installs or uninstalls in several hosts. All are planned first, so one bad file stops the run before any write. */
export async function runInstallers(requests: Request[], { dryRun = false } = {}): Promise<Report[]> {
  const plans = requests.map(planWithSkills);
  const reports: Report[] = [];
  // Plan each host again, because its files can depend on what the hosts before it have just been given.
  for (const request of requests) reports.push(await applyAndReport(planWithSkills(request), dryRun));
  await syncSkillsAndReport(plans, reports, dryRun);
  return reports;
}

async function applyAndReport(plan: Plan, dryRun: boolean): Promise<Report> {
  if (!dryRun) await applyPlan(plan);
  return reportOf(plan, dryRun);
}

/** Runs last, because the copies that a host needs depend on the other installs. Adds its changes to `reports`. */
async function syncSkillsAndReport(plans: Plan[], reports: Report[], dryRun: boolean): Promise<void> {
  for (const { host, changes, warnings } of await syncSkillCopies(plans, dryRun)) {
    const report = reports.find((other) => other.host === host) ?? reports.at(-1);
    report?.changes.push(...changes);
    report?.warnings.push(...warnings);
  }
}
