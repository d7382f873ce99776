import { messageOf } from '../../base/errors.ts';

export type Check = { name: string; detail: string; place?: string } & (
  { status: 'ok' } | ({ status: 'warning' | 'failure' } & Remedy)
);

export interface Remedy {
  remedy: string;
  /** Only where it is safe to do unasked. Checks that share a function have it run once. */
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

/** What keeps a check from finishing is a finding too, and must not hide the others. */
export async function attempt(name: string, run: () => Check[] | Promise<Check[]>): Promise<Check[]> {
  try {
    return await run();
  } catch (error) {
    return [failure(name, messageOf(error), { remedy: 'Mend that by hand, then run: sidecar doctor --fix' })];
  }
}
