import path from 'node:path';
import { homeDir } from '../../base/config/paths.ts';
import { isFolder, listFolder } from '../../base/files/folders.ts';

export function desktopDir(platform = process.platform): string {
  if (platform === 'darwin') return path.join(homeDir(), 'Library', 'Application Support', 'Claude');
  if (platform === 'win32') return windowsDir();
  return path.resolve(process.env.XDG_CONFIG_HOME || path.join(homeDir(), '.config'), 'Claude');
}

export function desktopConfigFile(platform?: NodeJS.Platform): string {
  return path.join(desktopDir(platform), 'claude_desktop_config.json');
}

/** Windows gives a packaged (MSIX) app a private copy of its `%APPDATA%` folder, which then hides the shared one. */
function windowsDir(): string {
  const appData = path.join(homeDir(), 'AppData');
  const packages = path.join(process.env.LOCALAPPDATA || path.join(appData, 'Local'), 'Packages');
  const packaged = listFolder(packages)
    .filter((name) => name.startsWith('Claude_'))
    .map((name) => path.join(packages, name, 'LocalCache', 'Roaming', 'Claude'))
    .find(isFolder);
  return packaged ?? path.join(process.env.APPDATA || path.join(appData, 'Roaming'), 'Claude');
}
