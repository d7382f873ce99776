import { AUTO_SKILL_KEYS } from '../../base/config/auto-skills.ts';
import { loadConfig } from '../../base/config/load.ts';
import { configFile } from '../../base/config/paths.ts';
import { snoozeLeftMs } from '../../base/config/snooze.ts';
import { type Check, ok, warning } from '../../hosts/kit/check.ts';
import { type Guide, guide } from '../../team/skills/guide.ts';

/** Checks the config that applies in `project`: its warnings, its switches and its models. */
export function checkConfig(project: string): Check[] {
  const view = guide(project);
  const warnings = view.warnings.map((text) =>
    warning('config', text, { remedy: 'Correct or remove that setting.' }),
  );
  return [
    ...(warnings.length > 0 ? warnings : [ok('config', 'Valid.')]),
    ...checkSwitches(view, project),
    checkModels(view),
  ];
}

function checkSwitches({ autoSkills }: Guide, project: string): Check[] {
  const off = AUTO_SKILL_KEYS.filter((skill) => !autoSkills[skill].enabled);
  const remedy =
    snoozeLeftMs() > 0
      ? 'To end the snooze, run: sidecar snooze off'
      : "To switch on, run `sidecar auto-skills --on`, or edit the project's file if it is named here.";
  const checks = [...new Set(off.map((skill) => autoSkills[skill].reason))].map((reason) => {
    const skills = off.filter((skill) => autoSkills[skill].reason === reason);
    return warning('switches', `Off: ${skills.join(', ')} (${reason}).`, { remedy });
  });
  if (!loadConfig(project).monitoring.enabled) {
    checks.push(
      warning('switches', 'Monitoring is off, so loops and finished work go unnoticed.', {
        remedy: `Remove "monitoring" from ${configFile()}, or from the project's .sidecar.json.`,
      }),
    );
  }
  return checks.length > 0 ? checks : [ok('switches', 'Every auto-skill is on.')];
}

function checkModels({ default: chosen, models, remedy }: Guide): Check {
  if (remedy) return warning('models', 'Only the secret scan can run.', { remedy });
  const names = models.map(({ alias }) => alias);
  const usable = `Usable: ${names.join(', ')}.`;
  if (chosen !== null && names.includes(chosen)) return ok('models', `The default is ${chosen}. ${usable}`);
  return warning('models', `The default model is not usable. ${usable}`, {
    remedy: `Set its key, or change "default" in ${configFile()}.`,
  });
}
