import { type Command, Option } from 'commander';
import { builtInNamed, switchAll, switchOf } from '../../base/config/auto-skills.ts';
import { loadSettings } from '../../base/config/load.ts';
import type { Setting } from '../../base/config/project.ts';
import { saveConfig } from '../../base/config/save.ts';
import { UsageError } from '../../base/errors.ts';
import { formatDuration } from '../../base/text/duration.ts';
import { oneLine } from '../../base/text/plain.ts';
import { paragraphs } from '../../base/text/template.ts';
import { listAutoSkills } from '../../team/skills/auto.ts';
import { type Guide, skillSettings } from '../../team/skills/guide.ts';
import {
  DIALOG_SKILLS,
  forgetAnswers,
  type StandingAnswer,
  standingAnswers,
} from '../../team/skills/standing-answers.ts';
import { forgetOffers, pausesIn } from '../../watch/offers/past-offers.ts';
import { note, print, printJson } from '../terminal/output.ts';
import { table } from '../terminal/table.ts';

interface Options {
  on?: boolean;
  off?: boolean;
  ask?: boolean;
  json?: boolean;
}

export function define(command: Command): void {
  command
    .argument('[skills...]', 'review, security, unblock, bmad or one of your own (default: all)')
    .addOption(new Option('--on', 'switch on').conflicts('off'))
    .option('--off', 'switch off; for security, that includes the secret scan')
    .addOption(
      new Option(
        '--ask',
        'ask again in this project: take back "Always" and "Never", and end any pause',
      ).conflicts(['on', 'off']),
    )
    .option('--json', 'print as JSON')
    .action(async (given: string[], { on, off, ask, json }: Options) => {
      const names = given.flatMap((name) => name.split(','));
      if (ask) await askAgain(names);
      else await applySwitches(names, off ? false : on);

      const settings = loadSettings('.');
      for (const warning of settings.warnings) note(warning);
      const { enabled } = settings.user.autoSkills;
      const [skills, answers] = [skillSettings(settings, '.'), standingAnswers()];
      const pausedMs = pausesIn('.', settings.config);
      if (json) printJson({ enabled, skills, answers, pausedMs });
      else
        print(
          paragraphs(
            skillTable(skills),
            answers.length > 0 && answerTable(answers),
            describePauses(pausedMs),
          ),
        );
      if (on && !enabled) note('The master switch is still off. `sidecar auto-skills --on` turns it on.');
    });
}

async function applySwitches(names: string[], on: boolean | undefined): Promise<void> {
  const settings = loadSettings('.');
  const customNames = listAutoSkills(settings).map(({ name }) => name);
  const switches = names.map((name): Setting => [switchOf(name, customNames), on]);
  if (on === undefined) {
    if (names.length === 0) return;
    throw new UsageError('Add --on or --off to switch these skills, or leave the names out to see all.');
  }
  await saveConfig(names.length > 0 ? switches : switchAll(settings.user, on));
  const skills = names.length > 0 ? names.flatMap((name) => builtInNamed(name) ?? []) : DIALOG_SKILLS;
  if (on) await forgetAnswers('.', skills, 'never');
}

async function askAgain(names: string[]): Promise<void> {
  const skills = names.map((name) => {
    const skill = DIALOG_SKILLS.find((known) => known === (builtInNamed(name) ?? name.toLowerCase()));
    if (skill) return skill;
    throw new UsageError(`No answer is kept for "${name}". Choose from: ${DIALOG_SKILLS.join(', ')}.`);
  });
  await forgetAnswers('.', names.length > 0 ? skills : DIALOG_SKILLS);
  await forgetOffers('.');
  const scope = names.length > 0 ? ` for ${skills.join(', ')}` : '';
  note(`This project now has no kept answer${scope}, and no pause.`);
}

function describePauses(pausedMs: Record<string, number>): string | undefined {
  const pauses = Object.entries(pausedMs).map(([what, ms]) => `${what} for ${formatDuration(ms)}`);
  return pauses.length > 0
    ? `Since offers were declined, there are none here for ${pauses.join(', ')}. To end that: sidecar auto-skills --ask`
    : undefined;
}

function answerTable(answers: StandingAnswer[]): string {
  const rows = answers.map(({ skill, answer, model, project }) => [
    skill,
    oneLine(model ? `${answer}, with ${model}` : answer),
    oneLine(project),
  ]);
  const undo = 'To take one back, run in its project: sidecar auto-skills SKILL --ask';
  return `${table([['SKILL', 'YOUR ANSWER', 'PROJECT'], ...rows])}\n${undo}`;
}

export function skillTable(skills: Guide['autoSkills']): string {
  const rows = Object.entries(skills).map(([name, { enabled, mode = '-', reason }]) => [
    oneLine(name),
    enabled ? 'on' : 'off',
    mode,
    reason,
  ]);
  return table([['SKILL', 'STATE', 'MODE', 'WHY'], ...rows]);
}
