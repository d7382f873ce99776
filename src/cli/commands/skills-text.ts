import path from 'node:path';
import { bulletList, count, oneLine } from '../../base/text/plain.ts';
import { paragraphs } from '../../base/text/template.ts';
import { changeAndWarningLines, type Changes } from '../../setup/plan/report.ts';
import type { AddedSkill } from '../../setup/skills/add.ts';
import type { ListedSkill } from '../../setup/skills/list.ts';
import type { ShownDocument } from '../../setup/skills/show.ts';
import { table } from '../terminal/table.ts';

const MAX_FILES_SHOWN = 40;

export function listText({ skills }: { skills: ListedSkill[] }): string {
  const rows = skills.map(({ name, scope, enabled, reason = '', unmet }) => [
    oneLine(name),
    scope,
    enabled ? 'on' : 'off',
    enabled ? '' : oneLine([...new Set([reason, ...unmet])].join('; ')),
  ]);
  return table([['SKILL', 'SCOPE', 'STATE', 'WHY'], ...rows]);
}

export function documentText({ frontMatter, body }: ShownDocument): string {
  const fields = Object.entries(frontMatter).map(
    ([key, value]) => `${key}: ${typeof value === 'string' ? value.trim() : JSON.stringify(value)}`,
  );
  return paragraphs(fields.join('\n'), body);
}

export function addedText(added: AddedSkill): string {
  const { name, description, trigger, unmet, files, dryRun } = added;
  const fileLines = files.map(
    (file) => `${oneLine(file.name)} (${count(file.bytes, 'byte')}${file.executable ? ', executable' : ''})`,
  );
  const about = [
    `${name}: ${oneLine(description) || 'no description'}`,
    `Trigger: ${trigger ? JSON.stringify(trigger) : 'none'}`,
    ...unmet.map((need) => `Unmet: ${oneLine(need)}`),
    bulletList(fileLines, MAX_FILES_SHOWN),
  ];
  const headline = `${dryRun ? 'Dry run: nothing was changed. This would add it as' : 'Added as'} ${added.path}`;
  return paragraphs(about.join('\n'), [headline, ...changeAndWarningLines(added, dryRun)].join('\n'));
}

export function createdText(added: AddedSkill): string {
  const next = added.scope === 'project' ? 'sidecar trust' : `sidecar skills enable ${added.name}`;
  return [
    `Created ${path.join(added.path, 'SKILL.md')}`,
    ...changeAndWarningLines(added),
    `After each edit, copy it to your agents with: ${next}`,
  ].join('\n');
}

export function removedText(removed: Changes & { path: string }): string {
  return [`Removed ${removed.path}`, ...changeAndWarningLines(removed)].join('\n');
}

export function switchedText(skill: ListedSkill & Changes): string {
  const { name, enabled, reason = '' } = skill;
  return [`${name} is ${enabled ? 'on' : `off: ${reason}`}.`, ...changeAndWarningLines(skill)].join('\n');
}
