import fs from 'node:fs';
import { parseJson, writeRecord } from '../files/records.ts';
import { readText } from '../files/text.ts';
import { statePath } from './paths.ts';

// npm hides what a postinstall script prints, so its message is stored for the first command or conversation.
// Every command passes through this file: it checks its one field by hand and loads no schema library.

export function leaveInstallNotice(text: string): void {
  const notice = { version: 1, text };
  writeRecord(noticeFile(), notice);
}

/** Returns the waiting notice to one caller only. Never throws. */
export function takeInstallNotice(): string | undefined {
  try {
    const notice = parseJson(readText(noticeFile()) ?? '') as { text?: unknown } | null | undefined;
    // Of several callers, this fails for all but the first.
    fs.unlinkSync(noticeFile());
    return typeof notice?.text === 'string' ? notice.text : undefined;
  } catch {
    return undefined;
  }
}

function noticeFile(): string {
  return statePath('install-notice.json');
}
