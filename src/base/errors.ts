/** Bad input or config, which the user can fix. The message names the cause and the remedy. */
export class UsageError extends Error {
  override name = 'UsageError';
}

/** Returns undefined if `attempt` throws a UsageError. Other errors are thrown on. */
export function unlessUsageError<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Whether `error` is a system error with one of these codes, such as `ENOENT`. */
export function hasCode(error: unknown, ...codes: string[]): boolean {
  return typeof error === 'object' && error !== null && 'code' in error && codes.includes(String(error.code));
}
