import { logFault } from '../../kit/fault-log.ts';

/** Whatever a plugin throws fails the agent's call. */
export async function quietly<T>(work: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    await logFault(error);
    return undefined;
  }
}
