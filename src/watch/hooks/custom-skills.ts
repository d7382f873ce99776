import path from 'node:path';
import type { Settings } from '../../base/config/load.ts';
import { matchingFiles } from '../../base/files/globs.ts';
import { contentId } from '../../base/text/hash.ts';
import { oneLine } from '../../base/text/plain.ts';
import { fill, paragraphs } from '../../base/text/template.ts';
import { type EventOf, hold, type HookEvent, type Reply } from '../../hosts/kit/events.ts';
import { locate, nameIn } from '../../repo/git/location.ts';
import { findRoot } from '../../repo/git/run.ts';
import { parseCommands } from '../../repo/shell/commands.ts';
import { type AutoCustomSkill, customSkillState, listAutoSkills } from '../../team/skills/auto.ts';
import type { Activity } from '../activity/activity.ts';
import { announce, hasSession, withSession } from '../session/session.ts';
import { matchingCommand } from '../triggers/custom.ts';
import CUSTOM from './messages/custom.md';

const MAX_NAMED_FILES = 3;

interface Firing {
  skill: AutoCustomSkill;
  evidence: string;
  /** Identifies what fired the skill, which fires only once for each value. */
  occasion: string;
}

/** Fires the skills that declare their own trigger. Each holds one command in a conversation, so any retry goes through. */
export async function fireCustomSkills(event: HookEvent, settings: Settings): Promise<Reply | undefined> {
  const skills = listAutoSkills(settings).filter((skill) => customSkillState(skill, settings).enabled);
  if (skills.length === 0 || !hasSession(event)) return undefined;
  const root = settings.project?.dir ?? (await findRoot(event.cwd)) ?? event.cwd;

  const fresh = await withSession(event, (session) =>
    skills
      .flatMap((skill) => firingOf(skill, event, root, session.activities) ?? [])
      .filter(({ skill, occasion }) => announce(session, contentId([skill.name, occasion]))),
  );
  const [first] = fresh;
  if (!first) return undefined;

  const isHold = event.type === 'before-command';
  const then = isHold ? 'No part of the command ran; run it again afterwards and it will go through.' : '';
  const texts = fresh.map(({ skill, evidence }) =>
    fill(CUSTOM, { evidence, name: oneLine(skill.name), file: path.join(skill.path, 'SKILL.md'), then }),
  );
  const text = paragraphs(...texts);
  const line = `Sidecar: the ${oneLine(first.skill.name)} skill comes first, command held once`;
  return { skill: first.skill.name, ...(isHold ? hold(line, text) : { agent: { effect: 'inform', text } }) };
}

function firingOf(
  skill: AutoCustomSkill,
  event: HookEvent,
  root: string,
  activities: Activity[],
): Firing | undefined {
  const { paths, turnEnd } = skill.trigger;
  const named = (file: string) => nameIn(locate(root).absolute, locate(file));
  const edited = (files: string[], occasion: string) => {
    const matches = [...new Set(matchingFiles(paths, files.map(named)))];
    return matches.length > 0
      ? { skill, evidence: `you edited ${oneLine(matches.slice(0, MAX_NAMED_FILES).join(', '))}`, occasion }
      : undefined;
  };

  if (event.type === 'before-command') return firingBeforeCommand(skill, event);
  if (event.type === 'after-tool' && paths.length > 0 && !turnEnd) {
    const files = event.uses.flatMap((use) => (use.type === 'edit' ? use.file : []));
    return edited(files, files.join());
  }
  if (event.type !== 'stop' || event.continued || !turnEnd) return undefined;
  const edits = activities.flatMap((activity) =>
    activity.type === 'edit' && activity.file ? { file: activity.file, time: activity.time } : [],
  );
  const relevant = edits.filter(({ file }) => matchingFiles(paths, [named(file)]).length > 0).reverse();
  return edited(
    relevant.map(({ file }) => file),
    String(relevant[0]?.time),
  );
}

function firingBeforeCommand(
  skill: AutoCustomSkill,
  { command, cwd }: EventOf<'before-command'>,
): Firing | undefined {
  const line = matchingCommand(skill.trigger, parseCommands(command, cwd));
  const pattern = skill.trigger.command.join(', ');
  return line === undefined
    ? undefined
    : { skill, evidence: `this command matches ${oneLine(pattern)}`, occasion: pattern };
}
