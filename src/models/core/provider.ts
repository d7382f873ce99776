import type { ProviderConfig } from '../../base/config/schema.ts';

export type ProviderType = NonNullable<ProviderConfig['type']>;

export interface Provider {
  name: string;
  type: ProviderType;
  /** Without its query, so that a path can be appended. */
  baseUrl: string;
  query?: string;
  /** As in the config, with each `${NAME}` still to be filled in. */
  headers?: Record<string, string>;
  /** The environment variables that may hold its key, in order of preference. Empty for a server that needs none. */
  keyVariables: string[];
  /** Why a key from sidecar's `.env` may not go to this address, and the remedy. */
  whyNoStoredKey?: string;
  contextTokens?: number;
  cloud?: CloudAccount;
}

export interface CloudAccount {
  region?: string;
  project?: string;
  /** What the user must do before it works without a key. Undefined if it does. */
  loginRemedy: string | undefined;
}
