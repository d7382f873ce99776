import type { Tool } from 'ai';
import * as z from 'zod';
import { loadConfig, loadSettings } from '../../base/config/load.ts';
import { saveConfig } from '../../base/config/save.ts';
import { messageOf, UsageError } from '../../base/errors.ts';
import { plain } from '../../base/text/plain.ts';
import { defineTool } from '../../models/tools/define.ts';
import { redact } from '../../repo/secrets/redact.ts';
import { ruleOnCommand } from '../../team/policy/approvals.ts';
import { requireApproval } from '../requests/ask-user.ts';
import type { Run } from '../store/run.ts';
import { hasMarker } from './markers.ts';
import { runInShell } from './shell.ts';

interface Options {
  /** The custom agent's list of commands, if it has one. */
  commands: string[] | undefined;
  save: () => Promise<void>;
}

export function runCommand(root: string, run: Run, { commands, save }: Options): Tool {
  return defineTool({
    description:
      'Run a Bash command in the project, with no input. The user may have to approve it, so keep it plain. What it leaves running is stopped.',
    input: z.object({ command: z.string() }),
    async run({ command }) {
      if (plain(command) !== command)
        throw new UsageError('The command holds control characters, which the user could not see.');
      if (hasMarker(command)) throw new UsageError('[REDACTED:…] is not the real text. Leave it out.');
      if ((await redact(command)) !== command)
        throw new UsageError(
          'The command holds what looks like a secret, which the user could not see. Leave it out.',
        );

      // Reload the config, since the user may have added approval rules while the task ran.
      const config = loadConfig(run.project);
      const ruling = await ruleOnCommand(command, root, config, commands);
      if (ruling.type === 'deny') throw new UsageError(`Denied: ${ruling.reason}`);
      if (ruling.type === 'ask') {
        const { patterns } = ruling;
        const answer = await requireApproval({ type: 'command', command, patterns }, run);
        if (answer === 'always')
          await allowFromNowOn(patterns).catch((error: unknown) => run.warn(messageOf(error)));
      }

      const activity = `running ${command}`;
      run.channel.onEvent({ type: 'activity', model: 'sidecar', activity });
      const output = await runInShell(command, root, config, run.channel.signal);
      await save();
      return output;
    },
  })(root);
}

function allowFromNowOn(patterns: string[]): Promise<void> {
  const { allow } = loadSettings().user.approvals;
  return saveConfig([[['approvals', 'allow'], [...new Set([...allow, ...patterns])]]]);
}
