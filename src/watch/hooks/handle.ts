import { AUTO_SKILL_KEYS, skillState } from '../../base/config/auto-skills.ts';
import { loadSettings, secretScanOnly, type Settings } from '../../base/config/load.ts';
import { UsageError } from '../../base/errors.ts';
import type { HookEvent, Reply } from '../../hosts/kit/events.ts';
import { logFault } from '../../hosts/kit/fault-log.ts';
import { discardSpool, markSessionIdle } from '../session/session.ts';
import { applyGuards, withTeamAdditions } from './team.ts';

/** `background` is the second hook of a turn's end, which does not hold the agent. Each handler loads only when needed. */
export async function handle(
  event: HookEvent,
  { background, canWake = false }: { background: boolean; canWake?: boolean },
): Promise<Reply | undefined> {
  const settings = tryLoading(event.cwd);
  const isBroken = settings instanceof UsageError;
  // The shell reads the config only roughly, so it may have spooled calls while recording is off. Discard those.
  if (isBroken || !settings.user.autoSkills.enabled || !settings.config.monitoring.enabled)
    discardSpool(event.sessionId);
  if (isBroken) return despiteBrokenConfig(event, settings);
  const stopped = await applyGuards(event, settings);
  if (stopped || !settings.user.autoSkills.enabled) return stopped;
  const builtIn = () => runBuiltIn(event, settings, background, canWake);
  if (background) return builtIn();
  const reply = await withTeamAdditions(event, settings, builtIn);
  if (!reply && hasNothingPending(event, settings)) markSessionIdle(event);
  return reply;
}

/** False if a skill was off or the turn was already continued: the next turn's end must then look again. */
function hasNothingPending(event: HookEvent, settings: Settings): boolean {
  return (
    event.type === 'stop' &&
    !event.continued &&
    AUTO_SKILL_KEYS.every((skill) => skillState(settings, skill).enabled)
  );
}

async function runBuiltIn(
  event: HookEvent,
  settings: Settings,
  background: boolean,
  canWake: boolean,
): Promise<Reply | undefined> {
  switch (event.type) {
    case 'before-file':
      return undefined;
    case 'session-start':
      return (await import('./session-start.ts')).sessionStart(event, settings);
    case 'before-command':
      return (await import('./gate.ts')).gate(event, settings);
    case 'before-plan':
      return (await import('./plan.ts')).beforePlan(event, settings);
    case 'after-tool':
      return (await import('./after-tool.ts')).afterTool(event, settings);
    case 'stop': {
      const { reviewInBackground, stop } = await import('./stop.ts');
      return background ? reviewInBackground(event, settings) : stop(event, settings, canWake);
    }
  }
}

/** A typo in the config silences every offer, but must not lift a guard or let a secret through. */
async function despiteBrokenConfig(event: HookEvent, problem: UsageError): Promise<Reply | undefined> {
  await logFault(problem);
  const settings = secretScanOnly();
  const scan = async () =>
    event.type === 'before-command' ? (await import('./gate.ts')).gate(event, settings) : undefined;
  const reply = (await applyGuards(event, settings)) ?? (await scan());
  return reply?.agent && { ...reply, user: `sidecar: ${problem.message}` };
}

function tryLoading(project: string): Settings | UsageError {
  try {
    return loadSettings(project);
  } catch (error) {
    if (error instanceof UsageError) return error;
    throw error;
  }
}
