import { AUTO_SKILL_KEYS } from '../../base/config/auto-skills.ts';
import { loadConfig } from '../../base/config/load.ts';
import type { Config } from '../../base/config/schema.ts';
import { unlessUsageError } from '../../base/errors.ts';
import { type Check, ok, warning } from '../../hosts/kit/check.ts';
import { autoModel, isAutoOnDefault } from '../../models/catalog/auto-model.ts';
import { chooseDefault, findModel } from '../../models/catalog/models.ts';
import { hasFailedSignIn } from '../../models/catalog/sign-ins.ts';
import { whyBlocked } from '../../models/core/credentials.ts';
import { allProviders } from '../../models/core/providers.ts';
import { checkWindow } from './window.ts';

/** Warnings about the models that sidecar uses by itself. No model is run. A broken config is reported by its own check. */
export async function checkModelsInUse(project: string): Promise<Check[]> {
  const config = unlessUsageError(() => loadConfig(project));
  if (!config) return [];
  const { name, passedOver } = chooseDefault(config) ?? {};
  const names = new Set([
    name,
    passedOver,
    ...AUTO_SKILL_KEYS.map((skill) => config.autoSkills[skill].model),
  ]);
  const models = [...names].flatMap((each) => (each && findModel(config, each)) || []);

  const blocked = allProviders(config).flatMap((provider) => {
    const remedy = whyBlocked(provider);
    return remedy ? warning('models', `${provider.name} cannot be used.`, { remedy }) : [];
  });
  const refused = models.filter(hasFailedSignIn).map((model) =>
    warning('models', `${model.name} could not sign in when it was last asked.`, {
      remedy: `Once that is mended, run: sidecar doctor --model ${model.name}`,
    }),
  );
  const windows = await Promise.all(models.map(checkWindow));
  return [
    ...blocked,
    ...refused,
    ...checkAutoMode(config),
    ...windows.filter(({ status }) => status !== 'ok'),
  ];
}

function checkAutoMode(config: Config): Check[] {
  const { name, isKept, whyAsking } = isAutoOnDefault(config) ? autoModel(config) : {};
  if (whyAsking)
    return [
      warning('models', `Auto mode asks first, and git's hook runs no model, since ${whyAsking}.`, {
        remedy: `To use another: sidecar setup --default ${name}`,
      }),
    ];
  return isKept ? [ok('models', `Auto mode keeps to ${name} until you set a default.`)] : [];
}
