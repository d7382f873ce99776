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

const REINSTALL = 'Fix any other failure first. If this one remains, reinstall the package: sidecar update';

/** Checks one install: first its entries in the host's files, then a trial run of its hook and its server. */
export async function checkInstall(request: Request): Promise<Check[]> {
  const { host, project, launch } = request;
  const rewire: Remedy = {
    remedy: `Run: ${installCommand([host], project)}`,
    fix: () => runInstaller(request),
  };
  const { wiredTo, gate, server, checks } = HOSTS[host].inspect(projectScope(host, project));
  const named = wiredTo ?? (project === undefined ? launchOfServer(server) : undefined);
  const wired = named && { ...launch, ...named };
  const working = wired && isPackage(wired.packageRoot) ? wired : undefined;
  // Compare with the installed package and Node, so that running doctor under another Node reports nothing stale.
  const entries = checkEntries(planWithSkills({ ...request, launch: working ?? launch }), rewire);
  // A `git pull` can put any command in a project's files, so run them only if they are what we would install.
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

/** In an install without hooks, only the server's entry says which package and Node are used. */
function launchOfServer(server?: ServerCommand): Pick<Launch, 'packageRoot' | 'node'> | undefined {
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
