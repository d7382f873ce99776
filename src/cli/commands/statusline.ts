import path from 'node:path';
import { text } from 'node:stream/consumers';
import { type Command, Option } from 'commander';
import * as z from 'zod';
import { UsageError } from '../../base/errors.ts';
import { isFolder } from '../../base/files/folders.ts';
import { parseJson } from '../../base/files/records.ts';
import { currentLaunch } from '../../hosts/kit/launch.ts';
import { saveFindingsCount } from '../../setup/statusline/findings.ts';
import { installStatusLine, uninstallStatusLine } from '../../setup/statusline/install.ts';
import { statusLine } from '../../setup/statusline/line.ts';
import { cwdOption } from '../terminal/options.ts';
import { print } from '../terminal/output.ts';

const hostInputSchema = z.object({ cwd: z.string().refine(isFolder) });

interface Flags {
  install?: boolean;
  uninstall?: boolean;
  cwd?: string;
  saveCount?: string;
}

export function define(command: Command): void {
  command
    .addOption(new Option('--install', "make it Claude Code's status line").conflicts(['uninstall', 'cwd']))
    .addOption(new Option('--uninstall', "take it out of Claude Code's settings").conflicts('cwd'))
    .addOption(cwdOption)
    .addOption(new Option('--save-count <key>', 'for hooks/statusline.sh').hideHelp())
    .action(async (flags: Flags) => {
      if (flags.install) print(await installStatusLine(currentLaunch()));
      else if (flags.uninstall) print(await uninstallStatusLine(currentLaunch()));
      else await show(flags);
    });
}

async function show({ cwd, saveCount }: Flags): Promise<void> {
  const folder = cwd ?? (await folderFromHost()) ?? '.';
  if (!isFolder(folder)) throw new UsageError(`${path.resolve(folder)} is not a folder. Check --cwd.`);
  if (saveCount !== undefined) return saveFindingsCount(folder, saveCount);
  const line = await statusLine(folder);
  if (line) print(line);
}

async function folderFromHost(): Promise<string | undefined> {
  if (process.stdin.isTTY) return undefined;
  return hostInputSchema.safeParse(parseJson(await text(process.stdin))).data?.cwd;
}
