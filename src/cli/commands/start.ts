import { type Command, Option } from 'commander';
import { askJob, type AskOptions, DEFAULT_CONTEXT } from '../../tasks/ask-job.ts';
import { SUMMARY_LENGTHS } from '../../tasks/store/job.ts';
import { printDryRun } from '../terminal/dry-run.ts';
import { deliver, type DeliveryFlags } from '../terminal/follow.ts';
import { announceDefaultModel, validateModelOption, validateModels } from '../terminal/model-choice.ts';
import {
  cwdOption,
  dryRunOption,
  type OriginFlags,
  originOf,
  repeatable,
  thinkingOption,
  timeoutOption,
  wholeNumber,
} from '../terminal/options.ts';
import { spawnAndShow } from '../terminal/spawn.ts';

type Flags = AskOptions &
  OriginFlags &
  DeliveryFlags & { ui?: boolean; context: boolean; dryRun?: boolean; validateModel?: boolean };

export function define(command: Command): void {
  command
    .requiredOption('--prompt <text>', 'the question')
    .option('--model <name>', 'an alias, provider/id or cli/<agent>')
    .addOption(validateModelOption)
    .option('--agent <name>', 'Plan (the default, read-only), Build, Chat or one of your own')
    .option('--ui', 'talk to the model in the page, until you press Fold')
    .option('--no-ui', 'run without the page (the default)')
    .option('--no-context', 'do not send the calling conversation')
    .option(
      '--session-id <id>',
      'the Claude Code conversation to send (default: the one that runs this command)',
    )
    .option(
      '--context-turns <n>',
      `send at most this many turns (default: ${DEFAULT_CONTEXT.turns})`,
      wholeNumber,
    )
    .option('--context-since <duration>', 'send only the last 30m, 2h, 1d, ...')
    .option(
      '--context-max-tokens <n>',
      `send at most this much (default: ${DEFAULT_CONTEXT.maxTokens})`,
      wholeNumber,
    )
    .addOption(
      new Option('--summary-length <length>', 'how long an answer to ask for').choices(SUMMARY_LENGTHS),
    )
    .option(
      '--mcp <name=url|command>',
      "give the model this MCP server's read-only tools; repeatable",
      repeatable,
    )
    .option('--mcp-config <file>', 'the same for each server in a JSON file', repeatable)
    .option('--inherit-mcp', 'the same for each of your own servers in Claude Code')
    .option('--exclude-mcp <name>', 'leave this server out; repeatable', repeatable)
    .option('--no-mcp', 'no MCP servers, whatever the config says')
    .addOption(thinkingOption)
    .addOption(timeoutOption)
    .addOption(cwdOption)
    .addOption(dryRunOption)
    .option('--detach', 'print the task id and return at once')
    .option('--json', 'print the final record')
    .action(async (flags: Flags) => {
      const origin = originOf(flags);
      const includeContext = flags.context && origin.caller.sessionId !== undefined;
      if (!flags.model) await announceDefaultModel(flags.cwd);
      const job = await askJob({ ...flags, includeContext, interactive: flags.ui }, origin.project);
      if (flags.validateModel) await validateModels([job.model], flags.cwd);
      if (flags.dryRun) await printDryRun(job, origin, flags.json);
      else await deliver(await spawnAndShow(job, origin), flags);
    });
}
