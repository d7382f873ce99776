import { Option } from 'commander';
import { loadConfig } from '../../base/config/load.ts';
import { chooseDefault, refreshLocalServers, resolveModel } from '../../models/catalog/models.ts';
import { note } from './output.ts';

export const validateModelOption = new Option(
  '--validate-model',
  'ask the provider whether it has the model before sending anything',
);

/** For a command without `--model`. Unless the config sets a default, says which model was chosen and why. */
export async function announceDefaultModel(project = '.'): Promise<void> {
  const config = loadConfig(project);
  await refreshLocalServers(config);
  const choice = config.default ? undefined : chooseDefault(config);
  if (choice)
    note(`sidecar: using ${choice.name}, because ${choice.reason}. \`sidecar models\` lists the others.`);
}

export async function validateModels(names: string[], project = '.'): Promise<void> {
  const { validateModel } = await import('../../models/catalog/validate.ts');
  const config = loadConfig(project);
  await Promise.all([...new Set(names)].map((name) => validateModel(resolveModel(config, name))));
}
