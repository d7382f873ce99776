import * as z from 'zod';
import { statePath } from '../../base/config/paths.ts';
import { SEVERITIES } from '../../review/findings/severity.ts';
import { Memory } from '../../review/memory/memory.ts';
import { listTasks } from '../../tasks/lifecycle.ts';
import type { Finding, FindingsView } from '../api.ts';

const MAX_TASKS = 100;

/** Where and how the page showed the finding. Without a project, it is the one that was last shown anywhere. */
const shownSchema = z
  .object({ project: z.string().optional(), severity: z.enum(SEVERITIES).optional() })
  .default({});

export async function openFindings(): Promise<FindingsView> {
  const folders = [...listTasks({ limit: MAX_TASKS }).map(({ project }) => project), ...Memory.roots()];
  const roots = new Set([...new Set(folders)].map((folder) => new Memory(folder).root));
  const projects = await Promise.all(
    [...roots].map(async (project) => ({ project, findings: await new Memory(project).open() })),
  );
  return { projects: projects.filter(({ findings }) => findings.length > 0) };
}

export function dismissFinding(body: unknown, id: string): Promise<Finding[]> {
  const { project = statePath(), severity } = shownSchema.parse(body);
  return new Memory(project).dismiss([id], severity);
}

export function restoreFinding(body: unknown, id: string): Promise<Finding[]> {
  return new Memory(shownSchema.parse(body).project ?? statePath()).restore([id]);
}
