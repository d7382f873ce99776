import { password, select, text } from '@clack/prompts';
import { configFile } from '../../base/config/paths.ts';
import type { Config } from '../../base/config/schema.ts';
import { keyProblem } from '../../setup/preferences/keys.ts';
import {
  addressProblem,
  findServer,
  type OwnServer,
  saveServer,
} from '../../setup/preferences/own-server.ts';
import { answer } from './answer.ts';
import { say } from './say.ts';

/** Resolves to the alias of the model that was picked, or to undefined if the user went back. */
export async function askForOwnServer(config: Config): Promise<string | undefined> {
  for (let address = await askForAddress(); address; address = await askForAddress(address)) {
    const key = await askForOptionalKey();
    say('message', 'Asking it for its models…');
    const found = await findServer(config, address, key);
    if ('problem' in found) say('error', found.problem);
    else return pickModelAndSave(found);
  }
  return undefined;
}

async function askForAddress(initialValue?: string): Promise<string> {
  const typed = await answer(
    text({
      message: "Your server's address, or leave it empty to go back",
      placeholder: 'http://127.0.0.1:8000/v1',
      initialValue,
      validate: (value) => (value?.trim() ? addressProblem(value.trim()) : undefined),
    }),
  );
  return typed.trim();
}

async function askForOptionalKey(): Promise<string | undefined> {
  const typed = await answer(
    password({
      message: 'Its key, or leave it empty if it needs none',
      validate: (value) => (value?.trim() ? keyProblem(value.trim()) : undefined),
      clearOnError: true,
    }),
  );
  return typed.trim() || undefined;
}

async function pickModelAndSave(server: OwnServer): Promise<string> {
  const options = server.models.map((value) => ({ value }));
  const model = await answer(select({ message: 'Which of its models?', options, maxItems: 10 }));
  const warning = await saveServer(server, model);
  say('success', `Stored as "${server.provider.name}" in ${configFile()}`);
  if (warning) say('warn', warning);
  return server.provider.name;
}
