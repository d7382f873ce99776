import path from 'node:path';
import { configFile, statePath } from '../../base/config/paths.ts';
import { PACKAGE_NAME } from '../../base/package.ts';
import { oneLine } from '../../base/text/plain.ts';
import { fill } from '../../base/text/template.ts';
import type { HookEvent } from '../../hosts/kit/events.ts';
import { isInside, locate } from '../../repo/git/location.ts';
import { parseCommands, type SimpleCommand } from '../../repo/shell/commands.ts';
import { Memory } from '../../review/memory/memory.ts';
import { wasAnythingHeldLately } from './holds.ts';
import LIFT from './messages/lift.md';
import type { Hold } from './outcome.ts';

// An agent may not lift a hold on its own work, or trust a project. hooks/pre-tool-use.sh must start Node for all this.

interface Lift {
  /** Completes "this would …". */
  effect: string;
  /** Without a recent hold there is nothing to lift, and the agent is most likely doing what the user asked. */
  onlyAfterHold?: boolean;
  /** The ids of the findings that it is about. */
  ids?: string[];
}

const MAX_NAMED = 5;

const SIDECAR = new RegExp(String.raw`^(.*[/\\])?(sidecar|${PACKAGE_NAME})(@.*|\.js|\.cmd)?$`);
const STARTS_PACKAGE = /^(node|npm|pnpm|yarn|bun|deno|volta)$/;
const READS_ONLY =
  /^(cat|cd|ls|head|tail|less|grep|rg|jq|wc|stat|diff|find|echo|printf|test|\[|du|tree|file)$/;

const SWITCH_OFF: Lift = { effect: "switch off sidecar's checks after a hold", onlyAfterHold: true };
const EDIT_CONFIG: Lift = { effect: "change sidecar's config after a hold", onlyAfterHold: true };
const EDIT_RECORDS: Lift = { effect: "change sidecar's own records" };

/** By subcommand. Each gets the rest of the arguments. */
const COMMANDS = new Map<string, (args: string[]) => Lift | false>([
  [
    'dismiss',
    (args) =>
      args.some(isOperand) && !args.includes('--undo') && { effect: 'dismiss', ids: args.filter(isOperand) },
  ],
  ['trust', (args) => !args.includes('--revoke') && args.includes('--yes') && { effect: 'trust a project' }],
  ['auto-skills', (args) => args.includes('--off') && SWITCH_OFF],
  ['skills', (args) => args.includes('disable') && SWITCH_OFF],
  ['snooze', (args) => args.some((arg) => isOperand(arg) && !/^(off|0)$/i.test(arg)) && SWITCH_OFF],
  ['install', (args) => args.some((arg) => arg.startsWith('--no-hook')) && SWITCH_OFF],
  ['uninstall', () => SWITCH_OFF],
]);

/** Puts the call to the user if it would lift a hold. */
export async function holdForLift(event: HookEvent): Promise<Hold | undefined> {
  const lift = liftsIn(event).find(({ onlyAfterHold }) => !onlyAfterHold || wasAnythingHeldLately());
  if (!lift) return undefined;
  const effect = lift.ids ? `${lift.effect} ${await describeFindings(lift.ids, event.cwd)}` : lift.effect;
  return { effect: 'confirm', text: fill(LIFT, { effect, how: lift.how }) };
}

function liftsIn(event: HookEvent): (Lift & { how: string })[] {
  if (event.type === 'before-file' && !event.reads) {
    return liftsByWriting(event.file);
  }
  if (event.type !== 'before-command') return [];
  return parseCommands(event.command, event.cwd).flatMap((command) => {
    const lift = liftByCommand(command);
    if (!lift) return filesWritten(command).flatMap(liftsByWriting);
    const line = oneLine(command.argv.map(({ text }) => text).join(' '), 200);
    return { ...lift, how: `type \`${line}\` in your own terminal` };
  });
}

function liftByCommand({ program, argv }: SimpleCommand): Lift | false {
  const words = argv.map(({ text }) => text);
  const start = words.findIndex((word) => SIDECAR.test(word));
  if (start === -1 || (start > 0 && !STARTS_PACKAGE.test(program))) return false;
  if (words.slice(0, start).some((word) => /^(uninstall|remove|rm|un)$/.test(word))) return SWITCH_OFF;

  const [name = '', ...args] = words.slice(start + 1).filter((word) => word !== '--');
  if (args.some((arg) => /^(-h|--help|--dry-run)$/.test(arg))) return false;
  return COMMANDS.get(name)?.(args) ?? false;
}

/** Any path that a program names may be written, unless the program is known only to read. */
function filesWritten({ program, argv, cwd, redirects }: SimpleCommand): string[] {
  const named = READS_ONLY.test(program) || SIDECAR.test(program) ? [] : argv.slice(1);
  return [...redirects.map((redirect) => redirect.path), ...named]
    .filter(({ text }) => text.length < 1000 && !text.includes('\0'))
    .map(({ text }) => path.resolve(cwd.text, text));
}

function liftsByWriting(file: string): (Lift & { how: string })[] {
  const location = locate(file);
  const how = `change ${oneLine(file, 200)} yourself`;
  if (isInside(locate(statePath()).absolute, location)) return [{ ...EDIT_RECORDS, how }];
  return location.absolute === locate(configFile()).absolute ? [{ ...EDIT_CONFIG, how }] : [];
}

/** Says what each id stands for, since the user decides on these words alone. */
async function describeFindings(ids: string[], cwd: string): Promise<string> {
  const names = ids.slice(0, MAX_NAMED).map((id) =>
    new Memory(cwd).lookUp(id).then(
      ({ severity, title, file, line }) =>
        oneLine(`the ${severity} finding "${title}" at ${file}:${line}`, 200),
      () => `a finding that sidecar cannot look up (${oneLine(id, 20)})`,
    ),
  );
  const rest = ids.length > MAX_NAMED ? ` and ${ids.length - MAX_NAMED} more` : '';
  return (await Promise.all(names)).join(', ') + rest;
}

function isOperand(arg: string): boolean {
  return !arg.startsWith('-');
}
