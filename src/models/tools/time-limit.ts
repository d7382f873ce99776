import vm from 'node:vm';
import { hasCode, UsageError } from '../../base/errors.ts';

const LIMIT_MS = 3000;

// Not a sandbox: a script's timeout is the only way to interrupt a regular expression on this thread.
const script = new vm.Script('work()');
let context: vm.Context | undefined;

/** Runs matching with a pattern that the model wrote, which might otherwise backtrack for years. */
export function withTimeLimit<T>(work: () => T): T {
  context ??= vm.createContext();
  context.work = work;
  try {
    return script.runInContext(context, { timeout: LIMIT_MS }) as T;
  } catch (error) {
    if (!hasCode(error, 'ERR_SCRIPT_EXECUTION_TIMEOUT')) throw error;
    throw new UsageError('The pattern takes too long to match. Simplify it, or narrow the path.');
  } finally {
    context.work = undefined;
  }
}
