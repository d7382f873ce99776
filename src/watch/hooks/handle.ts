import { AUTO_SKILL_KEYS, scansSecrets, skillState } from '../../base/config/auto-skills.ts';
import type { Settings } from '../../base/config/load.ts';
import type { EventOf, HookEvent, HostHooks, Reply } from '../../hosts/kit/events.ts';
import { describeGaps, untoldGaps } from '../gate/notices.ts';
import { attempt, FOR_SECRETS, type Gap } from '../gate/outcome.ts';
import { loadSettingsDespiteFaults } from '../gate/settings.ts';
import { markOnce, takeNote } from '../session/marks.ts';
import { discardSpool, markSessionIdle } from '../session/session.ts';
import { combineReplies } from './replies.ts';
import { type BuiltInTriggers, MAY_ALWAYS_OFFER, withTeamAdditions } from './team.ts';

const BY_TRIGGERS = { check: "by sidecar's triggers", subject: 'work in this conversation' };

const NO_STATE: Gap = {
  check: FOR_SECRETS,
  subject: 'commits that scripts and aliases make',
  reason: "this conversation's state cannot be written",
  remedy: 'Run `sidecar doctor`.',
};

interface Options extends Pick<HostHooks, 'canWake'> {
  /** The second hook of a turn's end, which does not hold the agent. */
  background: boolean;
}

/** Decides on one event. A step that fails becomes a line in the reply. Each handler is loaded only when needed. */
export async function handle(event: HookEvent, options: Options): Promise<Reply | undefined> {
  const gaps: Gap[] = [];
  const { settings, isConfigBroken } = await loadSettingsDespiteFaults(event.cwd, gaps);
  const isOn = !isConfigBroken && settings.user.autoSkills.enabled;
  const reply = await decide(event, settings, gaps, { ...options, isOn });

  // The hook that runs beside this one does the telling.
  const lines = options.background ? '' : describeGaps(untoldGaps(event, gaps)).join('\n');
  if (!lines) return reply;
  // Text for the agent would keep a finished turn going.
  return combineReplies(reply, event.type === 'stop' ? { user: lines } : toBoth(lines));
}

async function decide(
  event: HookEvent,
  settings: Settings,
  gaps: Gap[],
  { background, canWake = false, isOn }: Options & { isOn: boolean },
): Promise<Reply | undefined> {
  const triggers = (builtIn: BuiltInTriggers) =>
    attempt(gaps, BY_TRIGGERS, async () => {
      // The shell reads the config only roughly, so it may have spooled calls while recording is off. Discard those.
      if (!isOn || !settings.config.monitoring.enabled) discardSpool(event.sessionId);
      if (!isOn) return undefined;
      return background ? builtIn(MAY_ALWAYS_OFFER) : withTeamAdditions(event, settings, gaps, builtIn);
    });

  switch (event.type) {
    case 'before-command':
    case 'before-file':
    case 'before-mcp-tool':
      return (await import('./before-call.ts')).beforeCall(event, settings, gaps, triggers);
    case 'before-plan':
      return triggers(async (mayOffer) =>
        (await import('./plan.ts')).beforePlan({ event, settings, mayOffer }),
      );
    case 'session-start':
      if (scansSecrets(settings) && markOnce(event, ['start']) === 'unknown') gaps.push(NO_STATE);
      return triggers(async () => (await import('./session-start.ts')).sessionStart(event, settings));
    case 'prompt':
      return triggers(async () => (await import('./stuck.ts')).lookForLoop(event, settings));
    case 'after-tool': {
      const secrets = await scanNewCommits(event, settings, gaps);
      const note = await attempt(gaps, BY_TRIGGERS, () => takeNote(event));
      return combineReplies(
        secrets,
        note ? { agent: { effect: 'inform', text: note } } : undefined,
        await triggers(async () => (await import('./after-tool.ts')).afterTool(event, settings)),
      );
    }
    case 'stop': {
      // hooks/stop.sh sets the variable, so that a turn without new commits does not wait for git.
      const secrets = process.env.SIDECAR_NEW_COMMITS && (await scanNewCommits(event, settings, gaps));
      if (secrets) return event.continued ? { user: secrets.user } : secrets;
      const reply = await triggers(async (mayOffer) => {
        const context = { event, settings, mayOffer };
        const { reviewInBackground, stop } = await import('./stop.ts');
        return background ? reviewInBackground(context) : stop(context, canWake);
      });
      const isSettled = !reply && !background && !event.continued && gaps.length === 0;
      if (isSettled && areAllSkillsOn(settings)) markSessionIdle(event);
      return reply;
    }
  }
}

function scanNewCommits(
  event: EventOf<'after-tool' | 'stop'>,
  settings: Settings,
  gaps: Gap[],
): Promise<Reply | undefined> {
  return attempt(gaps, { check: FOR_SECRETS, subject: 'new commits' }, async () => {
    const { checkNewCommits } = await import('../gate/new-commits.ts');
    return scansSecrets(settings)
      ? combineReplies(...(await checkNewCommits(event, settings.config, gaps)))
      : undefined;
  });
}

/** While a skill is off, the next turn's end must look again. */
function areAllSkillsOn(settings: Settings): boolean {
  return AUTO_SKILL_KEYS.every((skill) => skillState(settings, skill).enabled);
}

function toBoth(text: string): Reply {
  return { user: text, agent: { effect: 'inform', text } };
}
