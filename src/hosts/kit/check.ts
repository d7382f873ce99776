import { messageOf } from '../../base/errors.ts';

export type Check = { name: string; detail: string; place?: string } & (
  { status: 'ok' } | ({ status: 'warning' | 'failure' } & Remedy)
);

export interface Remedy {
  remedy: string;
  /** Set only if it is safe to run without asking. A function that several checks share is run once. */
  fix?: () => unknown;
}

export function ok(name: string, detail: string): Check {
  return { name, status: 'ok', detail };
}

export function warning(name: string, detail: string, remedy: Remedy): Check {
  return { name, status: 'warning', detail, ...remedy };
}

export function failure(name: string, detail: string, remedy: Remedy): Check {
  return { name, status: 'failure', detail, ...remedy };
}

/** Turns an error in a check into a failure, so that the other checks are still reported. */
export async function attempt(name: string, run: () => Check[] | Promise<Check[]>): Promise<Check[]> {
  try {
    return await run();
  } catch (error) {
    return [failure(name, messageOf(error), { remedy: 'Fix that by hand, then run: sidecar doctor --fix' })];
  }
}
