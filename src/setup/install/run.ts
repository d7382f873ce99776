import { type Place, recordedPlaces } from '../../hosts/kit/record.ts';
import { applyPlan } from '../plan/apply.ts';
import { createPlan, type Plan, type Request } from '../plan/plan.ts';
import { reportOf, type Report } from '../plan/report.ts';
import { refreshNeighbours } from '../skill-copies/neighbours.ts';
import { syncTeamSkills } from '../skill-copies/sync.ts';

/** Installs or uninstalls, and tells what changed. */
export async function runInstaller(request: Request, { dryRun = false } = {}): Promise<Report> {
  const plan = createPlan(request);
  const report = await carryOut(plan, dryRun);
  await settleSkills([plan], [report], dryRun);
  return report;
}

/** The same for several hosts. A fault in the files of any is found before the first is written. */
export async function runInstallers(requests: Request[], { dryRun = false } = {}): Promise<Report[]> {
  const plans = requests.map(createPlan);
  const reports: Report[] = [];
  // Each is planned anew, since what one host gets can depend on what another has by then.
  for (const request of requests) reports.push(await carryOut(createPlan(request), dryRun));
  await settleSkills(plans, reports, dryRun);
  return reports;
}

async function carryOut(plan: Plan, dryRun: boolean): Promise<Report> {
  if (!dryRun) await applyPlan(plan);
  return reportOf(plan, dryRun);
}

/** Which host needs which copies is known only once all are wired. Adds what changes to the reports. */
async function settleSkills(plans: Plan[], reports: Report[], dryRun: boolean): Promise<void> {
  const launch = plans[0]?.request.launch;
  const neighbours = launch && !dryRun ? await refreshNeighbours(launch) : [];
  const copies = await syncTeamSkills({ places: placesAfter(plans), dryRun });
  for (const { host, changes, warnings } of [...neighbours, ...copies]) {
    const report = reports.find((other) => other.host === host) ?? reports.at(-1);
    report?.changes.push(...changes);
    report?.warnings.push(...warnings);
  }
}

function placesAfter(plans: Plan[]): Place[] {
  const others = recordedPlaces().filter(
    ({ host, dir }) => !plans.some(({ place }) => place.host === host && place.dir === dir),
  );
  return [
    ...others,
    ...plans.filter(({ request }) => request.action === 'install').map(({ place }) => place),
  ];
}
