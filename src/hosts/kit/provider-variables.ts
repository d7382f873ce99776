import { loadConfig } from '../../base/config/load.ts';
import { configSchema } from '../../base/config/schema.ts';
import { unlessUsageError } from '../../base/errors.ts';
import { accountVariables, ADDRESS_VARIABLES, allProviders } from '../../models/core/providers.ts';

/** The variables that may hold a provider's key or address, for a host that passes on only those it is told to. */
export function providerVariables(): string[] {
  // A typo in the config must not stand in the way of an install.
  const config = unlessUsageError(loadConfig) ?? configSchema.parse({});
  return [
    ...new Set([
      ...allProviders(config).flatMap(({ keyVariables }) => keyVariables),
      ...ADDRESS_VARIABLES,
      ...accountVariables(config),
    ]),
  ];
}
