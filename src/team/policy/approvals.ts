import type { Config } from '../../base/config/schema.ts';
import { type Part, partsOf, withInnerParts } from '../../repo/shell/parts.ts';
import { bareCommandPattern, fitsPattern } from '../../repo/shell/patterns.ts';
import { guardCommand } from './guards.ts';

export type Ruling =
  | { type: 'allow' }
  | { type: 'deny'; reason: string }
  /** `patterns` would allow it from now on. There are none if no rule could. */
  | { type: 'ask'; patterns: string[] };

/** Commands whose further arguments seldom change what kind of thing they do. */
const ROUTINE =
  /^((npm|pnpm|yarn|bun) (test|run \w[\w:-]*)|(cargo|go) (test|build|check|vet)|git status|pytest)(?= |$)/;

/** Deny rules, then the agent's own list of commands if it has one, then allow rules. */
export async function ruleOnCommand(
  source: string,
  cwd: string,
  { guards, approvals }: Config,
  agentCommands = ['*'],
): Promise<Ruling> {
  const parts = partsOf(source);
  const everyPart = withInnerParts(parts);
  const deny = [...guards.deny, ...approvals.deny];

  // The guards look through wrappers, so they would miss a rule against the wrapper itself.
  const rule = deny.find((pattern) => everyPart.some(({ line }) => fitsPattern(pattern, line)));
  const reason = rule
    ? `it matches the rule ${rule}. Do not look for another way to the same effect.`
    : await guardCommand(source, cwd, { ...guards, deny, secretFiles: true });
  if (reason) return { type: 'deny', reason };

  if (!agentCommands.includes('*') && unmatched(parts, agentCommands).length > 0)
    return { type: 'deny', reason: `this agent may run only: ${agentCommands.join(', ')}.` };

  const open = unmatched(parts, approvals.allow);
  if (open.length === 0) return { type: 'allow' };
  const canBeRule = everyPart.every(({ known }) => known) && open.every(readsBackAsRule);
  return { type: 'ask', patterns: canBeRule ? [...new Set(open.map(patternFor))] : [] };
}

/** A wrapper's rule covers what it runs only by naming it: `npx tsc *` does, and `npx *` does not. */
function unmatched(parts: Part[], rules: string[], wrapperRules: string[] = []): Part[] {
  return parts.flatMap((part) => {
    const fitting = [
      ...rules.filter((rule) => fitsPattern(rule, part.line)),
      ...wrapperRules.filter((rule) => namesProgram(rule, part)),
    ];
    return [...(part.known && fitting.length > 0 ? [] : [part]), ...unmatched(part.inner, rules, fitting)];
  });
}

function namesProgram(rule: string, { line }: Part): boolean {
  const fixedWords = bareCommandPattern(rule)
    .replace(/\S*\*.*/s, '')
    .split(' ');
  return fixedWords.slice(1).includes(line.split(' ')[0] ?? '');
}

/** Whether the command can be saved as an allow rule. A `*` in it would match more than the user approved. */
function readsBackAsRule({ line }: Part): boolean {
  return !line.includes('*') && bareCommandPattern(line) === line;
}

function patternFor({ line }: Part): string {
  const routine = ROUTINE.exec(line)?.[0];
  return routine ? `${routine} *` : line;
}
