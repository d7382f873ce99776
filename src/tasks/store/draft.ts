import fs from 'node:fs';
import { writePrivate } from '../../base/files/records.ts';
import { readText } from '../../base/files/text.ts';
import { redact } from '../../repo/secrets/redact.ts';
import { taskFile } from './store.ts';

const INTERVAL_MS = 150;

/** The text that a model is writing right now, kept on disk for the page to show. */
export class Draft {
  private readonly file: string;
  private text = '';
  private timer?: NodeJS.Timeout;

  constructor(taskId: string) {
    this.file = taskFile(taskId, 'draft.md');
  }

  update(text: string): void {
    this.text = text;
    this.timer ??= setTimeout(() => void this.save().catch(() => undefined), INTERVAL_MS);
  }

  clear(): void {
    this.text = '';
    fs.rmSync(this.file, { force: true });
  }

  /** Saves the text without its last word, which may be the first half of a secret. */
  private async save(): Promise<void> {
    this.timer = undefined;
    const words = await redact(
      this.text.slice(0, Math.max(this.text.lastIndexOf(' '), this.text.lastIndexOf('\n'), 0)),
    );
    if (this.text) writePrivate(this.file, words);
  }
}

export function readDraft(taskId: string): string {
  return readText(taskFile(taskId, 'draft.md')) ?? '';
}
