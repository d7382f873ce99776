import path from 'node:path';
import { type Check, failure, ok, type Remedy, warning } from '../../hosts/kit/check.ts';
import { changesFile, type Plan, type Step } from '../plan/plan.ts';

const RESTORE = { remedy: 'To get the shipped one, move yours away and run: sidecar doctor --fix' };

/** Reports each file that an install would change as missing or stale. */
export function checkEntries(
  { steps, skillsDir, skillWarnings, withoutHooks }: Plan,
  rewire: Remedy,
): Check[] {
  const stepsFor = (holds: string) => steps.filter(({ managed }) => managed.holds === holds);
  const [skills, commands] = [stepsFor('skill'), stepsFor('command')];
  const commandsDir = commands[0] && path.dirname(commands[0].managed.file);
  return [
    ...steps
      .filter((step) => ![...skills, ...commands].includes(step))
      .map((step) => checkFile(step, rewire)),
    ...(withoutHooks.length > 0
      ? [ok('hook groups', `Left out, as you chose: ${withoutHooks.join(', ')}.`)]
      : []),
    ...(skillsDir ? [checkFolder('skills', skills, skillsDir, rewire)] : []),
    ...skillWarnings.map((text) => warning('skills', text, RESTORE)),
    ...(commandsDir ? [checkFolder('commands', commands, commandsDir, rewire)] : []),
    ...commands
      .flatMap(({ revision }) => revision.warnings ?? [])
      .map((text) => warning('commands', text, RESTORE)),
  ];
}

function checkFile(step: Step, rewire: Remedy): Check {
  const { managed, before, revision } = step;
  const { file, holds } = managed;
  if (changesFile(step)) {
    const state = managed.ownPart(before) === '' ? 'missing from' : 'stale in';
    return failure(holds, `Our entries are ${state} ${file}.`, rewire);
  }
  const obstacle = revision.warnings?.join('\n');
  if (!obstacle) return ok(holds, `Current in ${file}.`);
  return managed.isWhole
    ? warning(holds, obstacle, RESTORE)
    : failure(holds, obstacle, { remedy: rewire.remedy });
}

function checkFolder(name: string, steps: Step[], folder: string, rewire: Remedy): Check {
  const faults = steps
    .filter(changesFile)
    .map(
      ({ managed, before }) =>
        `${path.relative(folder, managed.file)} is ${before === undefined ? 'missing' : 'outdated'}`,
    );
  return faults.length > 0
    ? failure(name, `In ${folder}: ${faults.join(', ')}.`, rewire)
    : ok(name, `None missing or outdated in ${folder}.`);
}
