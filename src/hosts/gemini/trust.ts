import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'jsonc-parser';
import * as z from 'zod';
import { readText } from '../../base/files/text.ts';
import { geminiDir } from './paths.ts';

const rulesSchema = z.record(z.string(), z.string()).catch({});

/** Whether the user has told Gemini CLI to trust `dir`. The longest rule that covers it decides. */
export function isTrustedFolder(dir: string): boolean {
  const file = process.env.GEMINI_CLI_TRUSTED_FOLDERS_PATH || path.join(geminiDir(), 'trustedFolders.json');
  const [, level] =
    Object.entries(rulesSchema.parse(parse(readText(file) ?? '')))
      .sort(([a], [b]) => b.length - a.length)
      .find(([folder, rule]) => covers(rule === 'TRUST_PARENT' ? path.dirname(folder) : folder, dir)) ?? [];
  return level === 'TRUST_FOLDER' || level === 'TRUST_PARENT';
}

function covers(folder: string, dir: string): boolean {
  const resolved = (file: string) => path.join(fs.realpathSync(file), path.sep);
  return fs.existsSync(folder) && resolved(dir).startsWith(resolved(folder));
}
