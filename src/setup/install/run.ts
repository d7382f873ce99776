import { applyPlan } from '../plan/apply.ts';
import type { Plan, Request } from '../plan/plan.ts';
import { reportOf, type Report } from '../plan/report.ts';
import { planWithSkills } from '../skill-copies/shipped.ts';
import { syncSkillCopies } from '../skill-copies/sync.ts';

/** Installs or uninstalls, and tells what changed. */
export async function runInstaller(request: Request, { dryRun = false } = {}): Promise<Report> {
  const plan = planWithSkills(request);
  const report = await carryOut(plan, dryRun);
  await syncSkillsAndReport([plan], [report], dryRun);
  return report;
}

/** The same for several hosts. A fault in the files of any is found before the first is written. */
export async function runInstallers(requests: Request[], { dryRun = false } = {}): Promise<Report[]> {
  const plans = requests.map(planWithSkills);
  const reports: Report[] = [];
  // Each is planned anew, since what one host gets can depend on what another has by then.
  for (const request of requests) reports.push(await carryOut(planWithSkills(request), dryRun));
  await syncSkillsAndReport(plans, reports, dryRun);
  return reports;
}

async function carryOut(plan: Plan, dryRun: boolean): Promise<Report> {
  if (!dryRun) await applyPlan(plan);
  return reportOf(plan, dryRun);
}

/** Which host needs which copies is known only once all are wired. Adds what changes to the reports. */
async function syncSkillsAndReport(plans: Plan[], reports: Report[], dryRun: boolean): Promise<void> {
  for (const { host, changes, warnings } of await syncSkillCopies(plans, dryRun)) {
    const report = reports.find((other) => other.host === host) ?? reports.at(-1);
    report?.changes.push(...changes);
    report?.warnings.push(...warnings);
  }
}
