import { keysFile, storedKeys } from '../../base/config/keys.ts';
import { ADDRESS_VARIABLES } from '../../models/core/providers.ts';
import { type Check, warning } from '../kit/check.ts';
import type { Inspection } from '../kit/inspection.ts';
import { providerVariables } from '../kit/provider-variables.ts';
import { registeredServer } from '../kit/registered-server.ts';
import { desktopConfigFile } from './paths.ts';

export function inspectDesktop(): Inspection {
  const registered = registeredServer(desktopConfigFile());
  return { ...registered, checks: registered.server ? checkKeys() : [] };
}

function checkKeys(): Check[] {
  const stored = storedKeys();
  const unseen = providerVariables().filter(
    (name) => !ADDRESS_VARIABLES.includes(name) && process.env[name] && !stored[name],
  );
  if (unseen.length === 0) return [];
  return [
    warning('keys', `Claude Desktop does not see your shell's ${unseen.join(', ')}.`, {
      remedy: `Put the keys that it should use in ${keysFile()}, and other settings in the config.`,
    }),
  ];
}
