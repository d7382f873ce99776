import type { Reaction, ToolCallEvent } from '../../../types/index.d.ts';
import type { Settings } from '../../base/config/load.ts';
import { entriesOf } from '../../base/config/scopes.ts';
import { plain } from '../../base/text/plain.ts';
import { paragraphs } from '../../base/text/template.ts';
import type { HookEvent, Reply } from '../../hosts/kit/events.ts';
import { attempt, type Gap } from '../gate/outcome.ts';

const BY_TEAM = { check: 'by your own skills and extensions', subject: 'work in this conversation' };

/**
 * Runs, in order: the extensions' `onToolCall`, the built-in triggers, the custom skills, and `onTrigger`. The code for
 * skills and extensions is loaded only if there are any, and their faults do not cost the built-in triggers.
 */
export async function withTeamAdditions(
  event: HookEvent,
  settings: Settings,
  gaps: Gap[],
  builtIn: () => Promise<Reply | undefined>,
): Promise<Reply | undefined> {
  const has = (folder: string) => attempt(gaps, BY_TEAM, () => entriesOf(folder, settings).length > 0);
  const hasSkills = await has('skills');
  if (!hasSkills && !(await has('extensions'))) return builtIn();

  await attempt(gaps, BY_TEAM, async () => {
    const { isWatchListStale, writeWatchList } = await import('../../team/watch-list.ts');
    // At a conversation's start too, which picks up an extension that failed to load when the list was written.
    if (event.type === 'session-start' || isWatchListStale(settings)) await writeWatchList();
  });
  if (event.type === 'session-start') await attempt(gaps, BY_TEAM, () => noteBrokenSkills(settings, gaps));
  const { loadExtensions, react } = await import('../../team/extensions/registry.ts');
  const onFault = (file: string) =>
    gaps.push({
      ...BY_TEAM,
      reason: `the extension ${file} failed`,
      remedy: 'Run `sidecar doctor` to see why.',
    });
  const extensions = (await attempt(gaps, BY_TEAM, () => loadExtensions(settings, onFault))) ?? [];

  const call = toolCallOf(event);
  const matching = extensions.filter(
    ({ match }) => match?.some((text) => (call?.command ?? call?.file)?.includes(text)) ?? true,
  );
  const onCall: Reaction = call ? await react(matching, 'onToolCall', call, event.cwd, onFault) : {};
  if (onCall.deny) return { agent: { effect: 'deny', text: plain(onCall.deny) } };

  const own = await builtIn();
  const fireSkills = async () => (await import('./custom-skills.ts')).fireCustomSkills(event, settings);
  const reply = own?.agent || !hasSkills ? own : ((await attempt(gaps, BY_TEAM, fireSkills)) ?? own);
  const trigger = reply?.skill &&
    reply.agent && { cwd: event.cwd, skill: reply.skill, message: reply.agent.text };
  const onTrigger: Reaction = trigger
    ? await react(extensions, 'onTrigger', trigger, event.cwd, onFault)
    : {};
  return withContext(onTrigger.deny ? undefined : reply, paragraphs(onCall.context, onTrigger.context));
}

async function noteBrokenSkills(settings: Settings, gaps: Gap[]): Promise<void> {
  const { listBrokenSkills } = await import('../../team/skills/catalog.ts');
  for (const { file, problem } of listBrokenSkills(settings))
    gaps.push({ ...BY_TEAM, reason: `${file}: ${problem}`, remedy: 'Mend that file, or remove the skill.' });
}

function toolCallOf(event: HookEvent): ToolCallEvent | undefined {
  if (event.type === 'before-command') return { cwd: event.cwd, tool: 'Bash', command: event.command };
  return event.type === 'before-file' ? { cwd: event.cwd, tool: event.tool, file: event.file } : undefined;
}

function withContext(reply: Reply | undefined, context: string): Reply | undefined {
  if (!context) return reply;
  return {
    ...reply,
    agent: { effect: reply?.agent?.effect ?? 'inform', text: paragraphs(reply?.agent?.text, plain(context)) },
  };
}
