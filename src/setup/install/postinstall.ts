import fs from 'node:fs';
import { leaveInstallNotice } from '../../base/config/install-notice.ts';
import { messageOf } from '../../base/errors.ts';
import { globalPackageRoot, isTemporary, type Launch } from '../../hosts/kit/launch.ts';
import { defaultHosts, installedHosts, otherHostsHint } from '../plan/choose-hosts.ts';
import { installNotice } from './notice.ts';
import { runInstallers } from './run.ts';
import { recordSource, sourceOfResolved } from './source.ts';

/** Installs sidecar into the hosts after `npm install --global`. Does nothing after any other npm install. */
export async function postinstall(launch: Launch): Promise<void> {
  if (!isOwnGlobalInstall(launch) || isTemporary(launch.packageRoot)) return;
  try {
    const source = sourceOfResolved(process.env.npm_package_resolved);
    if (source) recordSource(launch.packageRoot, source);
    if (isUnderSudo()) return;

    // An upgrade installs only into the hosts that the user chose before.
    const installed = installedHosts();
    const hosts = installed.length > 0 ? installed : defaultHosts();
    const reports = await runInstallers(hosts.map((host) => ({ action: 'install', host, launch })));
    const news = reports.filter(({ changes, warnings }) => changes.length > 0 || warnings.length > 0);
    if (news.length > 0) leaveInstallNotice(installNotice(news, installed.length > 0, otherHostsHint(hosts)));
  } catch (error) {
    leaveInstallNotice(
      `Sidecar: could not add itself to your agents. ${messageOf(error)}\nTo finish, run: sidecar install`,
    );
  }
}

/** Dependencies of a global package also see `npm_config_global`, so the package's location is checked too. */
function isOwnGlobalInstall({ packageRoot, platform }: Launch): boolean {
  const {
    npm_config_global: global,
    npm_config_location: location,
    npm_config_global_prefix: prefix,
  } = process.env;
  if (!prefix || (global !== 'true' && location !== 'global')) return false;
  const expected = globalPackageRoot(prefix, platform);
  return fs.existsSync(expected) && fs.realpathSync(expected) === fs.realpathSync(packageRoot);
}

/** Under sudo we would install into root's home, or leave root-owned files in the user's. */
function isUnderSudo(): boolean {
  return process.getuid?.() === 0 && (process.env.SUDO_UID ?? '0') !== '0';
}
