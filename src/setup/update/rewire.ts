import fs from 'node:fs';
import { execa } from 'execa';
import * as z from 'zod';
import { messageOf } from '../../base/errors.ts';
import { parseJson } from '../../base/files/records.ts';
import { HOSTS, isHostName, placeLabel } from '../../hosts/installers.ts';
import type { Launch } from '../../hosts/kit/launch.ts';
import { type Place, recordedPlaces } from '../../hosts/kit/record.ts';
import { runInstaller } from '../install/run.ts';
import { installCommand, isOtherProfile } from '../plan/choose-hosts.ts';
import type { Request } from '../plan/plan.ts';

// An older release reads this from a newer one, so fields may be added but not changed.
const rewiringSchema = z.object({
  place: z.string(),
  status: z.enum(['planned', 'rewired', 'current', 'skipped', 'failed']),
  notes: z.array(z.string()),
});

export type Rewiring = z.infer<typeof rewiringSchema>;

/** Runs `rewireAll` in the new release at `bin`, because only that release knows which entries it needs. */
export async function rewireWith(bin: string): Promise<Rewiring[]> {
  const { stdout, stderr } = await execa(process.execPath, [bin, 'update', '--rewire'], { reject: false });
  const installs = z.array(rewiringSchema).safeParse(parseJson(stdout)).data;
  if (installs) return installs;
  throw new Error(
    `The new version is installed, but could not update the settings of your agents. ${stderr}\nTo finish, run: sidecar doctor --fix`,
  );
}

/** Runs each recorded install again, to update its entries. One that fails does not stop the others. */
export async function rewireAll(launch: Launch): Promise<Rewiring[]> {
  const results: Rewiring[] = [];
  for (const { target, outcome } of recordedPlaces().map(plan)) {
    results.push(
      target ? { ...outcome, ...(await rewire({ ...target, action: 'install', launch })) } : outcome,
    );
  }
  return results;
}

export function plannedRewiring(): Rewiring[] {
  return recordedPlaces().map((place) => plan(place).outcome);
}

function plan({ host, scope, dir }: Place): {
  target?: Pick<Request, 'host' | 'project'>;
  outcome: Rewiring;
} {
  const skip = (note: string) => ({ outcome: { place: dir, status: 'skipped' as const, notes: [note] } });
  if (!isHostName(host)) return skip(`This release does not know the host "${host}".`);
  if (!fs.existsSync(dir)) return skip('The folder is gone.');
  if (isOtherProfile({ host, scope, dir }))
    return skip(
      `In an environment where ${HOSTS[host].label} uses this folder, run: ${installCommand([host])}`,
    );

  const project = scope === 'project' ? dir : undefined;
  return {
    target: { host, project },
    outcome: { place: placeLabel(host, project), status: 'planned', notes: [] },
  };
}

async function rewire(request: Request): Promise<Omit<Rewiring, 'place'>> {
  try {
    const { changes, warnings } = await runInstaller(request);
    return { status: changes.length > 0 ? 'rewired' : 'current', notes: warnings };
  } catch (error) {
    return { status: 'failed', notes: [messageOf(error), 'To finish, run: sidecar doctor --fix'] };
  }
}
