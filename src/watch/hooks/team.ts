import type { Reaction, ToolCallEvent } from '../../../types/index.d.ts';
import type { Settings } from '../../base/config/load.ts';
import { entriesOf } from '../../base/config/scopes.ts';
import { oneLine, plain } from '../../base/text/plain.ts';
import { paragraphs } from '../../base/text/template.ts';
import { hold, type HookEvent, type Reply } from '../../hosts/kit/events.ts';
import { attempt, type Gap } from '../gate/outcome.ts';
import type { OfferContext } from '../offers/settle.ts';
import { combineReplies } from './replies.ts';

export type BuiltInTriggers = (mayOffer: OfferContext['mayOffer']) => Promise<Reply | undefined>;

export const MAY_ALWAYS_OFFER = (): Promise<boolean> => Promise.resolve(true);

const BY_TEAM = { check: 'by your own skills and extensions', subject: 'work in this conversation' };

/**
 * Runs, in order: the extensions' `onToolCall`, the built-in triggers, the custom skills, and `onTrigger`. The code for
 * skills and extensions is loaded only if there are any, and their faults do not cost the built-in triggers.
 */
export async function withTeamAdditions(
  event: HookEvent,
  settings: Settings,
  gaps: Gap[],
  builtIn: BuiltInTriggers,
): Promise<Reply | undefined> {
  const has = (folder: string) => attempt(gaps, BY_TEAM, () => entriesOf(folder, settings).length > 0);
  const hasSkills = await has('skills');
  if (!hasSkills && !(await has('extensions'))) return builtIn(MAY_ALWAYS_OFFER);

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
  if (onCall.deny)
    return hold(`Sidecar: an extension stopped this: ${oneLine(onCall.deny, 200)}`, plain(onCall.deny));

  const contexts: (string | undefined)[] = [];
  const askedAbout = new Set<string>();
  const mayOffer = async (skill: string, message: string) => {
    askedAbout.add(skill);
    const { deny, context } = await react(
      extensions,
      'onTrigger',
      { cwd: event.cwd, skill, message },
      event.cwd,
      onFault,
    );
    contexts.push(context);
    return !deny;
  };
  const own = await builtIn(mayOffer);
  const fireSkills = async () => (await import('./custom-skills.ts')).fireCustomSkills(event, settings);
  const reply =
    own?.agent || !hasSkills ? own : combineReplies(await attempt(gaps, BY_TEAM, fireSkills), own);
  // An offer whose dialog failed has been past the extensions already.
  const isCancelled =
    reply?.skill &&
    reply.agent &&
    !askedAbout.has(reply.skill) &&
    !(await mayOffer(reply.skill, reply.agent.text));
  // An offer that the user settled in a dialog may leave the agent nothing for a context to add to.
  return withContext(
    isCancelled ? undefined : reply,
    paragraphs(onCall.context, ...(reply?.agent ? contexts : [])),
  );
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
