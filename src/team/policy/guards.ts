import fs from 'node:fs';
import path from 'node:path';
import type { Guards } from '../../base/config/guards.ts';
import { oneLine } from '../../base/text/plain.ts';
import { isSecretFile } from '../../repo/secrets/files.ts';
import { parseCommands, type SimpleCommand } from '../../repo/shell/commands.ts';
import { fitsPattern, spellingsOf } from '../../repo/shell/patterns.ts';
import { protectedBranchHit } from './branches.ts';

/** Programs that put a file's content where the agent sees it. */
const READERS =
  /^(z?cat|bat|tac|nl|head|tail|less|more|[ef]?grep|rg|ag|sed|[gm]?awk|cut|sort|uniq|jq|yq|strings|xxd|od|hexdump|base64|diff|paste|dd|tr)$/;

/** Their first operand is a pattern or a script, not a file. */
const TAKES_SCRIPT = /^([ef]?grep|rg|ag|sed|[gm]?awk|jq|yq)$/;

const TAKES_VALUE = /^(-[ABCgmt]|--(include|exclude(-dir)?|glob|type|context|max-count))$/;

/** Why the agent may not run this command and, on a second line, what to do instead. Undefined if it may. */
export async function guardCommand(source: string, cwd: string, guards: Guards): Promise<string | undefined> {
  const commands = parseCommands(source, cwd);

  const rule = guards.deny.find((pattern) =>
    commands.flatMap(spellingsOf).some((line) => fitsPattern(pattern, line)),
  );
  if (rule)
    return `it matches the rule ${oneLine(rule, 200)}.\nDo not look for another way to the same effect; if it is needed, ask the user to run it.`;

  const file = commands
    .flatMap(filesRead)
    .map((name) => guardFile(name, guards))
    .find(Boolean);
  if (file) return file;

  const branch = await protectedBranchHit(commands, guards.protectedBranches);
  return (
    branch &&
    `the branch ${oneLine(branch)} is protected.\nCreate a branch with \`git switch -c NAME\`, commit and push there, and open a pull request.`
  );
}

export function guardFile(file: string, { secretFiles }: Guards): string | undefined {
  if (!secretFiles || ![file, realPath(file)].some(isSecretFile)) return undefined;
  return `${oneLine(path.basename(file))} may hold secrets.\nRead a template such as .env.example for the names, or ask the user for what you need.`;
}

function filesRead({ program, argv, cwd, inputFile }: SimpleCommand): string[] {
  if (!READERS.test(program)) return [];
  const words = argv.slice(1).map(({ text }) => text);
  const operands = words.filter(
    (word, index) => !word.startsWith('-') && !TAKES_VALUE.test(words[index - 1] ?? ''),
  );
  const names = [
    ...operands.slice(TAKES_SCRIPT.test(program) ? 1 : 0),
    ...(inputFile ? [inputFile.text] : []),
  ];
  return names.map((name) => path.resolve(cwd.text, name.replace(/^if=/, '').replace(/\*$/, '')));
}

function realPath(file: string): string {
  return fs.existsSync(file) ? fs.realpathSync(file) : file;
}
