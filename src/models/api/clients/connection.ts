export interface Connection {
  baseURL: string;
  apiKey: string | undefined;
  fetch: typeof fetch;
}

/** Credentials were found, and could not be used. The message has the remedy. */
export class SignInError extends Error {
  override name = 'SignInError';
}

// The vendors' clients fall back on their usual key variable, which must not reach a server the user gave no key for.
export const NO_KEY = 'none';
