import { isSecretFile } from '../../repo/secrets/files.ts';
import type { Message } from './conversation.ts';
import { excerpt } from './excerpt.ts';
import type { Step, ToolStep } from './steps.ts';

const MAX_MESSAGE_LENGTH = 24_000;
const MAX_INPUT_LENGTH = 3000;
const MAX_RESULT_LENGTH = 2000;

const HEADINGS: Record<Message['type'], string> = {
  user: '[User]',
  assistant: '[Assistant]',
  summary: '[Summary of the conversation before this point]',
  notice: '[Notice]',
};

const BETWEEN_WORDS = /[\s"'`;|&<>()=]+/;
/** Code that is spelled like an environment file, and is often searched for. */
const CODE_WORD = /^(process|import\.meta)\\?\.env$/;
/** A match as grep prints it: `path:text`. */
const SEARCH_HIT = /^([^\s:]+):.+/gm;

/** One step as redacted text of a bounded length. */
export async function formatStep(step: Step): Promise<string> {
  if (step.type === 'tool-call') return formatToolStep(step);
  return `${HEADINGS[step.type]}\n${await excerpt(step.text, MAX_MESSAGE_LENGTH)}`;
}

async function formatToolStep(step: ToolStep): Promise<string> {
  const heading = `[Tool call: ${step.name}]`;
  const outcome = step.result?.failed ? '[Failed]' : '[Result]';
  const secretFile = pathsIn(step).find(isSecretFile);
  if (secretFile) {
    const name = await excerpt(secretFile, MAX_INPUT_LENGTH);
    return `${heading}\n${outcome} Left out, because it involves the secret file ${name}`;
  }

  const lines = [heading, await excerpt(fieldLines(step.input).join('\n'), MAX_INPUT_LENGTH)];
  if (step.result) lines.push(outcome, await excerpt(withoutSecretHits(step.result.text), MAX_RESULT_LENGTH));
  return lines.filter(Boolean).join('\n');
}

/** Any word of a command may be a path. Hiding a harmless call costs less than showing `cat .env`. */
function pathsIn({ file, command }: ToolStep): string[] {
  const words = command?.split(BETWEEN_WORDS).filter((word) => !CODE_WORD.test(word)) ?? [];
  return file ? [file, ...words] : words;
}

function withoutSecretHits(output: string): string {
  return output.replace(SEARCH_HIT, (hit, file: string) =>
    isSecretFile(file) ? `${file}: [left out]` : hit,
  );
}

/** Unlike JSON, this leaves code unescaped, for the reader and for the secret scan. */
function fieldLines(fields: object): string[] {
  return Object.entries(fields).flatMap(([name, value]: [string, unknown]) =>
    typeof value === 'object' && value !== null
      ? [`${name}:`, ...fieldLines(value)]
      : `${name}: ${String(value)}`,
  );
}
