import fs from 'node:fs';
import { configDir, statePath } from '../../base/config/paths.ts';
import { serverCommand } from '../kit/commands.ts';
import type { HostInstaller, Wiring } from '../kit/installer.ts';
import { jsonFile } from '../kit/json-file.ts';
import type { Launch } from '../kit/launch.ts';
import { serverEntry } from '../kit/server-entry.ts';
import { inspectDesktop } from './doctor.ts';
import { desktopConfigFile, desktopDir } from './paths.ts';

export const desktopInstaller: HostInstaller = {
  label: 'Claude Desktop',
  userDir: () => desktopDir(),
  isPresent: () => fs.existsSync(desktopDir()),
  userWideOnly: true,
  wiring,
  inspect: inspectDesktop,
};

function wiring(launch: Launch): Wiring {
  const server = serverCommand(launch, 'desktop');
  // The app passes on hardly any variables, so the server could not work out folders that the user has moved.
  const env = { ...server.env, SIDECAR_CONFIG_DIR: configDir(), SIDECAR_STATE_DIR: statePath() };
  return {
    files: [
      jsonFile({ file: desktopConfigFile(launch.platform), holds: 'MCP server', mode: 0o600 }, [
        serverEntry({ ...server, env }),
      ]),
    ],
    advice: [
      'Quit Claude Desktop and start it again to load it.',
      "It does not see the keys in your shell's environment. To store them, run: sidecar setup",
    ],
  };
}
