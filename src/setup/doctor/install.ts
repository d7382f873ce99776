import fs from 'node:fs';
import path from 'node:path';
import { HOSTS } from '../../hosts/installers.ts';
import { type Check, failure, ok, type Remedy, warning } from '../../hosts/kit/check.ts';
import { type Launch, launchVariables } from '../../hosts/kit/launch.ts';
import type { ServerCommand } from '../../hosts/kit/server-entry.ts';
import { runInstaller } from '../install/run.ts';
import { installCommand } from '../plan/choose-hosts.ts';
import { projectScope, type Request } from '../plan/plan.ts';
import { planWithSkills } from '../skill-copies/shipped.ts';
import { checkEntries } from './entries.ts';
import { checkNode } from './programs.ts';
import { tryGate } from './try-gate.ts';
import { tryServer } from './try-server.ts';

const REINSTALL = 'Mend any other failure first. If this one stays, reinstall the package: sidecar update';

/** Checks the install that `request` would make or renew: first what its files say, then what its commands do. */
export async function checkInstall(request: Request): Promise<Check[]> {
  const { host, project, launch } = request;
  const rewire: Remedy = {
    remedy: `Run: ${installCommand([host], project)}`,
    fix: () => runInstaller(request),
  };
  const { wiredTo, gate, server, checks } = HOSTS[host].inspect(projectScope(host, project));
  const named = wiredTo ?? (project === undefined ? namedBy(server) : undefined);
  const wired = named && { ...launch, ...named };
  const working = wired && isPackage(wired.packageRoot) ? wired : undefined;
  // Against the copy and the Node that are wired in: running doctor under another Node makes nothing stale.
  const entries = checkEntries(planWithSkills({ ...request, launch: working ?? launch }), rewire);
  // A pull can put any command in a project's files.
  const mayRun =
    project === undefined || entries.every(({ name, status }) => name === 'skills' || status === 'ok');
  // For the same reason, a project's server is tried with no variables but ours.
  const ownEnv =
    project === undefined ? {} : { env: { SIDECAR_HOST: host, ...launchVariables(working ?? launch) } };

  return [
    ...checks,
    ...(wired ? [checkPackage(wired, launch, rewire)] : []),
    ...(working ? [await checkNode(working, rewire)] : []),
    ...entries,
    ...(mayRun && gate ? [await tryGate(gate, REINSTALL)] : []),
    ...(mayRun && server ? [await tryServer({ ...server, ...ownEnv }, REINSTALL)] : []),
  ];
}

/** With the hooks left out, only the server tells which copy is wired in. */
function namedBy(server?: ServerCommand): Pick<Launch, 'packageRoot' | 'node'> | undefined {
  const { SIDECAR_ROOT: packageRoot, SIDECAR_NODE: node = '' } = server?.env ?? {};
  return packageRoot === undefined ? undefined : { packageRoot, node };
}

function checkPackage({ packageRoot }: Launch, running: Launch, rewire: Remedy): Check {
  if (!isPackage(packageRoot))
    return failure('package', `The hooks point at ${packageRoot}, which has been removed.`, rewire);
  return packageRoot === running.packageRoot
    ? ok('package', packageRoot)
    : warning('package', `The hooks run ${packageRoot}, but this command is ${running.packageRoot}.`, rewire);
}

function isPackage(root: string): boolean {
  return path.isAbsolute(root) && fs.existsSync(path.join(root, 'hooks', 'hooks.json'));
}
