import { scansSecrets } from '../../base/config/auto-skills.ts';
import { isAnyGuardOn } from '../../base/config/guards.ts';
import type { Settings } from '../../base/config/load.ts';
import { type EventOf, hold, type Reply } from '../../hosts/kit/events.ts';
import type { Publishing } from '../gate/command.ts';
import { recordHold } from '../gate/holds.ts';
import { attempt, CHECKED, FOR_SECRETS, type Gap, gapsOf, type Outcome } from '../gate/outcome.ts';
import { combineReplies } from './replies.ts';
import type { BuiltInTriggers } from './team.ts';

type BeforeCall = EventOf<'before-command' | 'before-file' | 'before-mcp-tool'>;

/** Runs the built-in triggers among the team's additions, unless the auto-skills are off. */
type WithTriggers = (builtIn: BuiltInTriggers) => Promise<Reply | undefined>;

const AGAINST_GUARDS = { check: 'against the guards', subject: 'this call' };

/** Checks a tool call before it runs: the secret scan first, then the guards, then all else. No step needs another. */
export async function beforeCall(
  event: BeforeCall,
  settings: Settings,
  gaps: Gap[],
  withTriggers: WithTriggers,
): Promise<Reply | undefined> {
  const scan = await attempt(gaps, { check: FOR_SECRETS, subject: 'this call' }, () =>
    scanCall(event, settings),
  );
  const { outcome = CHECKED, publishing } = scan ?? {};
  gaps.push(...gapsOf(outcome));
  const held = outcome.type === 'held' ? outcome.hold : undefined;
  if (held?.effect === 'deny') return hold(held.line, held.text);

  const reason = await attempt(gaps, AGAINST_GUARDS, () => applyGuards(event, settings, gaps));
  if (reason) {
    await recordHold();
    const [fact, advice = ''] = reason.split('\n');
    return hold(`Sidecar: a guard stopped this: ${fact}`, advice);
  }

  const lift = await attempt(gaps, { check: 'for the lifting of a hold', subject: 'this call' }, async () => {
    const mayLift = event.type === 'before-file' || (event.type === 'before-command' && namesSidecar(event));
    return mayLift ? (await import('../gate/lifts.ts')).holdForLift(event) : undefined;
  });
  const triggered = await withTriggers(async (mayOffer) => {
    // hooks/misses.sh sets the variable, so that no other call waits for a look at the transcript.
    if (!publishing?.changes.length)
      return process.env.SIDECAR_MISSES
        ? (await import('./stuck.ts')).lookForLoop(event, settings)
        : undefined;
    const unseen = await (
      await import('./unseen-steps.ts')
    ).holdForUnseenSteps(event, settings, publishing, gaps);
    if (unseen) return unseen;
    const scanned =
      event.type === 'before-command'
        ? await (await import('./scan-gate.ts')).scanGate({ event, settings, mayOffer }, publishing, gaps)
        : undefined;
    if (scanned?.agent?.effect === 'deny') return scanned;
    const open = await (await import('./open-findings.ts')).confirmOpenFindings(publishing, gaps);
    return open ? { ...open, user: scanned?.user } : scanned;
  });
  return combineReplies(held && { agent: held }, lift && { agent: lift }, triggered);
}

async function scanCall(
  event: BeforeCall,
  settings: Settings,
): Promise<{ outcome: Outcome; publishing?: Publishing }> {
  if (!scansSecrets(settings) || event.type === 'before-file') return { outcome: CHECKED };
  return event.type === 'before-command'
    ? (await import('../gate/command.ts')).checkCommand(event, settings.config)
    : (await import('../gate/mcp-tool.ts')).checkMcpTool(event, settings.config);
}

/** Guards depend only on the `guards` config. The auto-skill switches do not turn them off. */
async function applyGuards(
  event: BeforeCall,
  { config: { guards } }: Settings,
  gaps: Gap[],
): Promise<string | undefined> {
  if (!isAnyGuardOn(guards) || event.type === 'before-mcp-tool') return undefined;
  const { guardCommand, guardFile } = await import('../../team/policy/guards.ts');
  if (event.type === 'before-file') return event.reads ? guardFile(event.file, guards) : undefined;
  if (event.isPartlyRead)
    gaps.push({ ...AGAINST_GUARDS, reason: 'part of it could not be parsed', remedy: 'Check it yourself.' });
  return guardCommand(event.command, event.cwd, guards);
}

function namesSidecar({ command }: EventOf<'before-command'>): boolean {
  const folders = [process.env.SIDECAR_CONFIG_DIR, process.env.SIDECAR_STATE_DIR];
  return /sidecar/i.test(command) || folders.some((folder) => folder && command.includes(folder));
}
