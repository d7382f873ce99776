import { logFault } from '../../kit/fault-log.ts';

/** Logs an error instead of throwing it, because an error in a plugin fails the agent's tool call. */
export async function logErrors<T>(work: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    await logFault(error);
    return undefined;
  }
}
