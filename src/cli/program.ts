import { Command, CommanderError } from 'commander';
import { messageOf, UsageError } from '../base/errors.ts';
import { VERSION } from '../base/package.ts';
import { showFirstRunNotice } from './first-run.ts';
import { EXIT, note, writeWrapped } from './terminal/output.ts';

type Load = () => Promise<{ define: (command: Command) => void }>;

// Only the command that is named gets loaded, so that `--help` and quick commands start fast.
const COMMAND_GROUPS: Record<string, [name: string, summary: string, load: Load][]> = {
  'Get a second opinion:': [
    ['review', 'Review a change with other models and the secret scan', () => import('./commands/review.ts')],
    ['start', 'Ask another model a question about this project', () => import('./commands/start.ts')],
    ['continue', 'Ask a follow-up question on a task', () => import('./commands/continue.ts')],
    ['findings', 'List the findings that are open in this project', () => import('./commands/findings.ts')],
    [
      'dismiss',
      'Keep a finding or a false secret hit from coming back',
      () => import('./commands/dismiss.ts'),
    ],
  ],
  'Follow tasks:': [
    ['list', 'List tasks, newest first', () => import('./commands/list.ts')],
    ['status', 'Show how a task is doing, or wait for it', () => import('./commands/status.ts')],
    ['read', "Print a task's answer or conversation", () => import('./commands/read.ts')],
    ['ui', 'Open the page: watch tasks, talk, approve and dismiss', () => import('./commands/ui.ts')],
    ['statusline', "Print or install Claude Code's status line", () => import('./commands/statusline.ts')],
    ['approve', 'Answer what a task asks of you', () => import('./commands/approve.ts')],
    ['apply', "Apply a Build or Chat task's patch to your files", () => import('./commands/apply.ts')],
    ['resume', 'Pick up an interrupted task', () => import('./commands/resume.ts')],
    ['abort', 'Stop a running task', () => import('./commands/abort.ts')],
  ],
  'Choose what runs by itself:': [
    ['auto-skills', 'Show or switch the auto-skills', () => import('./commands/auto-skills.ts')],
    ['snooze', 'Pause offers and automatic runs for a while', () => import('./commands/snooze.ts')],
    ['replay', 'Show what would have fired in a transcript, and why', () => import('./commands/replay.ts')],
    ['skills', 'List, add, switch and remove skills', () => import('./commands/skills.ts')],
    ['trust', "Show and grant what a project's files may do", () => import('./commands/trust.ts')],
  ],
  'Models and cost:': [
    ['setup', 'Store keys, and choose the default model and mode', () => import('./commands/setup.ts')],
    ['models', 'List the usable models, and say which is the default', () => import('./commands/models.ts')],
    ['guide', 'Show the usable models and the auto-skills', () => import('./commands/guide.ts')],
    ['usage', 'Show tokens and cost by day, model and trigger', () => import('./commands/usage.ts')],
  ],
  'Install and maintain:': [
    [
      'install',
      "Add sidecar's hooks, skills and MCP server to your agents",
      () => import('./commands/install.ts'),
    ],
    ['uninstall', 'Take out what install added, and nothing else', () => import('./commands/install.ts')],
    [
      'update',
      'Upgrade sidecar from its source, and update its installs',
      () => import('./commands/update.ts'),
    ],
    ['doctor', 'Check that sidecar works here, and say how to fix it', () => import('./commands/doctor.ts')],
    [
      'completions',
      'Print a completion script for bash, zsh or fish',
      () => import('./commands/completions.ts'),
    ],
    ['mcp', 'Run the MCP server on stdio', () => import('./commands/mcp.ts')],
  ],
};

const EXAMPLES = `
Examples:
  sidecar setup                   Add a key or a server, and choose a model
  sidecar review                  Review all uncommitted work
  sidecar review --base main      Review everything since main
  sidecar start --prompt "Is the cache safe under concurrent writes?"
  sidecar auto-skills --off       Switch off all that runs by itself
  sidecar review --help           Show the options of a command`;

export async function runCli(args: string[]): Promise<void> {
  const program = new Command('sidecar')
    .description('A second opinion from another model for your coding agent.')
    .version(VERSION)
    .addHelpText('after', EXAMPLES)
    .configureOutput({
      writeOut: (text) => writeWrapped(process.stdout, text),
      writeErr: (text) => writeWrapped(process.stderr, text),
    })
    .showHelpAfterError('Add --help to see the options.')
    .hook('preAction', (_, command) => {
      // The git hook must print nothing for a clean commit.
      if (!command.getOptionValue('hook')) showFirstRunNotice(command.name());
    })
    .exitOverride();
  const named = args.find((arg) => arg !== 'help' && !arg.startsWith('-'));

  try {
    for (const [heading, commands] of Object.entries(COMMAND_GROUPS)) {
      program.commandsGroup(heading);
      for (const [name, summary, load] of commands) {
        const command = program.command(name).description(summary);
        if (name === named || named === 'completions') (await load()).define(command);
      }
    }
    // Naming the help command puts it in the last group, instead of one of its own.
    program.helpCommand('help [command]', 'Show the options of a command');
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    process.exitCode = report(error);
  }
}

function report(error: unknown): number {
  // Commander has printed its own message by now.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.usage;
  note(`sidecar: ${messageOf(error)}`);
  return error instanceof UsageError ? EXIT.usage : EXIT.failed;
}
