import type { ToolSet } from 'ai';
import { loadSettings } from '../../base/config/load.ts';
import { claudeMcpFile } from '../../hosts/claude/paths.ts';
import { readOnlyTools } from '../../models/tools/index.ts';
import { loadExtensions } from '../../team/extensions/registry.ts';
import type { Workspace } from '../build/workspace.ts';
import { askUserTool } from '../requests/tool.ts';
import type { AskJob } from '../store/job.ts';
import type { Run } from '../store/run.ts';

/** Runs `use` with the job's tools, and closes what they needed afterwards. */
export async function withTools<T>(
  job: AskJob,
  run: Run,
  use: (tools: ToolSet, notice?: string) => Promise<T>,
): Promise<T> {
  const hasUser = !run.automatic && (job.writes !== undefined || job.interactive);
  const useIn = async ({ root, tools: own, notice }: Workspace) => {
    const tools = {
      ...(await toolsFromExtensions(run.project)),
      ...readOnlyTools(root, job.agent?.abilities.reads),
      ...(hasUser && { ask_user: askUserTool(run) }),
      ...own,
    };
    return withServers(job, run, tools, (all) => use(all, notice));
  };
  return job.writes
    ? (await import('../build/workspace.ts')).withWorkspace(job, run, useIn)
    : useIn({ root: run.project, tools: {} });
}

async function withServers<T>(
  job: AskJob,
  { project, warn }: Run,
  tools: ToolSet,
  use: (tools: ToolSet) => Promise<T>,
): Promise<T> {
  const isCli = job.model.startsWith('cli/');
  if (job.servers && isCli) warn('An agent CLI runs with its own read-only tools, so it got no MCP servers.');
  if (!job.servers || isCli) return use(tools);

  const [{ serverSpecs }, { connectServers }] = await Promise.all([
    import('../../models/servers/specs.ts'),
    import('../../models/servers/connect.ts'),
  ]);
  const servers = await connectServers(serverSpecs(job.servers, project, claudeMcpFile()), project, warn);
  try {
    return await use({ ...servers.tools, ...tools });
  } finally {
    await servers.close();
  }
}

export async function toolsFromExtensions(project: string): Promise<ToolSet> {
  const extensions = await loadExtensions(loadSettings(project));
  return extensions.length > 0
    ? (await import('../../team/extensions/tools.ts')).extensionTools(extensions, project)
    : {};
}
