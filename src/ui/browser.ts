import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { statePath } from '../base/config/paths.ts';
import { writePrivate } from '../base/files/records.ts';

/** An opener that fails does so at once; a browser that is still running by now has started. */
const START_MS = 1000;

/**
 * Opens the address, and returns whether a browser started. The address holds the token and other users can read a
 * process's arguments, so the browser is given a private file that redirects to it.
 */
export async function openInBrowser(address: string, name = 'page'): Promise<boolean> {
  const [program, ...args] = browserCommand(process.env, process.platform);
  if (!program) return false;
  const file = statePath('ui', 'links', `${name}.html`);
  const target = address.replaceAll('&', '&amp;');
  writePrivate(file, `<!doctype html><meta http-equiv="refresh" content="0;url=${target}">\n`);

  const browser = spawn(program, [...args, pathToFileURL(file).href], { detached: true, stdio: 'ignore' });
  let timer: NodeJS.Timeout | undefined;
  const opened = await new Promise<boolean>((resolve) => {
    timer = setTimeout(resolve, START_MS, true);
    browser.once('error', () => resolve(false)).once('exit', (code) => resolve(code === 0));
  });
  clearTimeout(timer);
  browser.unref();
  return opened;
}

/** Empty where there is no screen to open a browser on. */
export function browserCommand(env: NodeJS.ProcessEnv, platform: NodeJS.Platform): string[] {
  const chosen = env.BROWSER?.trim();
  if (chosen === 'none') return [];
  if (chosen) return fs.existsSync(chosen) ? [chosen] : chosen.split(/\s+/).filter((word) => word !== '%s');
  if (platform === 'darwin') return ['open'];
  if (platform === 'win32') return ['rundll32', 'url.dll,FileProtocolHandler'];
  return env.DISPLAY || env.WAYLAND_DISPLAY ? ['xdg-open'] : [];
}
