import fs from 'node:fs';
import { leaveInstallNotice } from '../../base/config/install-notice.ts';
import { messageOf } from '../../base/errors.ts';
import { globalPackageRoot, isTemporary, type Launch } from '../../hosts/kit/launch.ts';
import { defaultHosts, installedHosts, offerOthers } from '../plan/choose-hosts.ts';
import { formatReports } from '../plan/report.ts';
import { runInstallers } from './run.ts';
import { recordSource, sourceOfResolved } from './source.ts';

/** Wires sidecar in after `npm install --global`, and does nothing after any other kind of install. */
export async function postinstall(launch: Launch): Promise<void> {
  if (!isOwnGlobalInstall(launch) || isTemporary(launch.packageRoot)) return;
  try {
    const source = sourceOfResolved(process.env.npm_package_resolved);
    if (source) recordSource(launch.packageRoot, source);
    if (isUnderSudo()) return;

    // An upgrade keeps to the hosts that the user chose.
    const installed = installedHosts();
    const hosts = installed.length > 0 ? installed : defaultHosts();
    const reports = await runInstallers(hosts.map((host) => ({ action: 'install', host, launch })));
    const news = reports.filter(({ changes, warnings }) => changes.length > 0 || warnings.length > 0);
    if (news.length > 0) leaveInstallNotice(formatReports(news, offerOthers(hosts)));
  } catch (error) {
    leaveInstallNotice(
      `Sidecar could not wire itself in. ${messageOf(error)}\nTo finish, run: sidecar install`,
    );
  }
}

/** The dependencies of a global package also see `npm_config_global`, so where the package sits has to agree. */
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

/** Root would wire in its own home, or leave files in the user's that they cannot change. */
function isUnderSudo(): boolean {
  return process.getuid?.() === 0 && (process.env.SUDO_UID ?? '0') !== '0';
}
