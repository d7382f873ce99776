import type { Reaction, ToolCallEvent } from '../../../types/index.d.ts';
import { isAnyGuardOn } from '../../base/config/guards.ts';
import type { Settings } from '../../base/config/load.ts';
import { entriesOf } from '../../base/config/scopes.ts';
import { plain } from '../../base/text/plain.ts';
import { paragraphs } from '../../base/text/template.ts';
import type { HookEvent, Reply } from '../../hosts/kit/events.ts';

// Guards, extensions and custom skills. The code for each is loaded only if the user or the project has one.

/** Guards depend only on the `guards` config. The auto-skill switches do not turn them off. */
export async function applyGuards(
  event: HookEvent,
  { config: { guards } }: Settings,
): Promise<Reply | undefined> {
  if (!isAnyGuardOn(guards) || (event.type !== 'before-command' && event.type !== 'before-file'))
    return undefined;
  const { guardCommand, guardFile } = await import('../../team/policy/guards.ts');
  const reason =
    event.type === 'before-command'
      ? await guardCommand(event.command, event.cwd, guards)
      : event.reads && guardFile(event.file, guards);
  return reason ? { agent: { effect: 'deny', text: `A sidecar guard stopped this: ${reason}` } } : undefined;
}

/** Runs, in order: the extensions' `onToolCall`, the built-in triggers, the custom skills, and `onTrigger`. */
export async function withTeamAdditions(
  event: HookEvent,
  settings: Settings,
  builtIn: () => Promise<Reply | undefined>,
): Promise<Reply | undefined> {
  const hasSkills = entriesOf('skills', settings).length > 0;
  if (!hasSkills && entriesOf('extensions', settings).length === 0) return builtIn();

  const { loadExtensions, react } = await import('../../team/extensions/registry.ts');
  const { isWatchListStale, writeWatchList } = await import('../../team/watch-list.ts');
  // At a conversation's start too, which picks up an extension that failed to load when the list was written.
  if (event.type === 'session-start' || isWatchListStale(settings)) await writeWatchList();
  const extensions = await loadExtensions(settings);

  const call = toolCallOf(event);
  const matching = extensions.filter(
    ({ match }) => match?.some((text) => (call?.command ?? call?.file)?.includes(text)) ?? true,
  );
  const onCall: Reaction = call ? await react(matching, 'onToolCall', call, event.cwd) : {};
  if (onCall.deny) return { agent: { effect: 'deny', text: plain(onCall.deny) } };

  const own = await builtIn();
  const reply =
    own?.agent || !hasSkills
      ? own
      : ((await (await import('./custom-skills.ts')).fireCustomSkills(event, settings)) ?? own);
  const trigger = reply?.skill &&
    reply.agent && { cwd: event.cwd, skill: reply.skill, message: reply.agent.text };
  const onTrigger: Reaction = trigger ? await react(extensions, 'onTrigger', trigger, event.cwd) : {};
  return withContext(onTrigger.deny ? undefined : reply, paragraphs(onCall.context, onTrigger.context));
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
