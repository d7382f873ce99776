import fs from 'node:fs';
import { UsageError } from '../../base/errors.ts';
import { editFile, readForEdit } from '../../base/files/edit.ts';
import { paragraphs } from '../../base/text/template.ts';
import { claudeSettingsFile } from '../../hosts/claude/paths.ts';
import { statusLineEntry } from '../../hosts/claude/status-line.ts';
import type { ManagedFile } from '../../hosts/kit/installer.ts';
import { jsonFile } from '../../hosts/kit/json-file.ts';
import { type Launch, launchVariables, shellQuote } from '../../hosts/kit/launch.ts';
import {
  extendInstallRecord,
  type FileRecord,
  fileRecordOf,
  readInstallRecord,
} from '../../hosts/kit/record.ts';
import { checkWritable } from '../plan/folders.ts';
import { checkNotInCache, userWideRecordOf } from '../plan/plan.ts';

// The entry belongs to the user-wide install in Claude Code, which keeps it current and takes it out again.

/** Resolves to what to tell the user. */
export async function installStatusLine(launch: Launch): Promise<string> {
  checkNotInCache(launch);
  const settings = settingsFile(launch);
  const { file } = settings;
  const before = readForEdit(file)?.text;
  const { text, remember } = settings.install(before, remembered());
  if (!settings.ownPart(text))
    throw refusal(`You have a status line of your own in ${file}, so nothing was changed.`, launch);
  if (!fs.existsSync(userWideRecordOf('claude')))
    throw refusal(
      'The status line needs the user-wide install in Claude Code. Run `sidecar install` first.',
      launch,
    );
  if (text === before) return `The status line is already in ${file}.`;

  checkWritable(file);
  await extendInstallRecord(userWideRecordOf('claude'), {
    version: 1,
    files: { [file]: { created: before === undefined, blanks: {}, checksums: [], ...remember } },
    createdFolders: [],
  });
  await editFile(file, (current) => settings.install(current, remembered()).text);
  return [
    `Added the status line to ${file}.`,
    'It is empty until a review runs or a finding is open.',
    'To remove it: sidecar statusline --uninstall',
  ].join('\n');
}

/** Resolves to what to tell the user. */
export async function uninstallStatusLine(launch: Launch): Promise<string> {
  const settings = settingsFile(launch);
  const { file } = settings;
  if (!settings.ownPart(readForEdit(file)?.text)) return `Sidecar has no status line in ${file}.`;
  checkWritable(file);
  await editFile(file, (current) => settings.uninstall(current, remembered()).text);
  return `Removed the status line from ${file}.`;
}

function settingsFile(launch: Launch): ManagedFile {
  return jsonFile({ file: claudeSettingsFile(), holds: 'status line' }, [
    statusLineEntry(launch, { create: true }),
  ]);
}

function remembered(): FileRecord {
  return fileRecordOf(readInstallRecord(userWideRecordOf('claude')), claudeSettingsFile());
}

function refusal(reason: string, launch: Launch): UsageError {
  const script = shellQuote(`${launchVariables(launch).SIDECAR_ROOT}/hooks/statusline.sh`);
  return new UsageError(
    paragraphs(
      reason,
      "To show sidecar's line in a script of your own, pass on the script's input:",
      `  input=$(cat)\n  printf %s "$input" | sh ${script} 2>/dev/null || true`,
      'Set "refreshInterval": 1 in "statusLine" to keep it current.',
    ),
  );
}
