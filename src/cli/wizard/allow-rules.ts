import { confirm } from '@clack/prompts';
import { UsageError } from '../../base/errors.ts';
import { LOCAL_TOOLS } from '../../hosts/claude/allow-rules.ts';
import { addAllowRules, canOfferAllowRules, planAllowRules } from '../../setup/preferences/allow-rules.ts';
import { answer } from './answer.ts';
import { say } from './say.ts';

export async function askForAllowRules(): Promise<void> {
  if (!canOfferAllowRules()) return;
  say(
    'info',
    `Claude Code asks you before it calls a sidecar tool. These send nothing to a model: ${LOCAL_TOOLS.join(', ')}.`,
  );
  const message = 'Let Claude Code call these without asking?';
  if (!(await answer(confirm({ message, initialValue: false })))) return;
  try {
    say('success', await addAllowRules(planAllowRules()));
  } catch (error) {
    // A fault in Claude Code's settings is no reason to lose the other answers.
    if (!(error instanceof UsageError)) throw error;
    say('error', `No rule was added. ${error.message}`);
  }
}
