import fs from 'node:fs';
import { type Command, Option } from 'commander';
import { loadConfig } from '../../base/config/load.ts';
import { UsageError } from '../../base/errors.ts';
import { count, oneLine } from '../../base/text/plain.ts';
import { readHistory } from '../../hosts/claude/history.ts';
import { readConversation } from '../../watch/replay/moments.ts';
import { ASSUMED_ANSWERS, type AssumedAnswer, replayOffers } from '../../watch/replay/offers.ts';
import { type Fired, replay } from '../../watch/replay/triggers.ts';
import { note, print, printJson } from '../terminal/output.ts';
import { table } from '../terminal/table.ts';

export function define(command: Command): void {
  const help = 'list only what you would be asked, if every offer got this answer';
  command
    .argument('<transcript...>', "one project's Claude Code transcripts, from ~/.claude/projects")
    .addOption(new Option('--offers <answer>', help).choices(ASSUMED_ANSWERS))
    .option('--json', 'print as JSON')
    .action(async (files: string[], { json, offers }: { json?: boolean; offers?: AssumedAnswer }) => {
      const missing = files.find((file) => !fs.statSync(file, { throwIfNoEntry: false })?.isFile());
      if (missing !== undefined)
        throw new UsageError(`${missing} is not a file. Give a .jsonl transcript from ~/.claude/projects.`);

      const { triggers, userTurns } = offers ? await findOffers(files, offers) : await findTriggers(files);
      const rows = triggers.map(({ skill, toolUseId, evidence }) => [
        skill,
        oneLine(toolUseId),
        oneLine(evidence),
      ]);
      if (json) printJson({ triggers, userTurns });
      else if (rows.length > 0) print(table(rows));
      else note('Nothing would have fired.');
      if (!json && userTurns !== undefined)
        note(`${count(rows.length, 'offer')} in ${count(userTurns, 'user turn')}.`);
    });
}

interface Result {
  triggers: Fired[];
  userTurns?: number;
}

async function findTriggers(files: string[]): Promise<Result> {
  const triggers = [];
  for (const file of files) triggers.push(...(await replay(readHistory(file), loadConfig('.'))));
  return { triggers };
}

async function findOffers(files: string[], answer: AssumedAnswer): Promise<Result> {
  const config = loadConfig('.');
  const conversations = [];
  for (const file of files) {
    const conversation = await readConversation(readHistory(file), config);
    if (conversation.userTurns === 0) note(`${file} holds no turn of a Claude Code conversation.`);
    conversations.push(conversation);
  }
  return {
    triggers: replayOffers(conversations, config, answer),
    userTurns: conversations.reduce((sum, { userTurns }) => sum + userTurns, 0),
  };
}
