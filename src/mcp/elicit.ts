import type { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { ErrorCode, McpError } from '@modelcontextprotocol/sdk/types.js';
import { plain } from '../base/text/plain.ts';
import type { Dialog } from '../tasks/requests/offer.ts';
import { choicesFor, describeRequest } from '../tasks/requests/request.ts';
import { DIALOG_SIZE, type DialogResult, type Question } from '../watch/offers/dialog.ts';

// Asks through MCP elicitation: a form in the host that only the user can answer.

const TIMED_OUT: number = ErrorCode.RequestTimeout;

type Server = McpServer['server'];

/** For a task's requests. Undefined if the host lacks elicitation. */
export function hostDialog(server: Server): Dialog | undefined {
  if (!server.getClientCapabilities()?.elicitation) return undefined;
  return async (request, signal) => {
    // Accept takes the first choice, which for an approval is to allow it once. Decline is the denial.
    const choices = choicesFor(request).toSorted(
      (a, b) => Number(a.answer.type === 'deny') - Number(b.answer.type === 'deny'),
    );
    const { action, answer } = await elicit(
      server,
      {
        ...fitted(server, plain(`Sidecar's second model asks: ${describeRequest(request)}`)),
        choices: choices.map(({ label }) => label),
      },
      { signal, timeout: request.deadline - Date.now() },
    );
    if (action === 'decline') return { type: 'deny' };
    if (!answer) return undefined;
    return choices.length > 0
      ? choices.find(({ label }) => label.trim() === answer)?.answer
      : { type: 'reply', text: answer };
  };
}

/** For a hook's offer. */
export async function showQuestion(
  server: Server,
  question: Question,
  options: { signal: AbortSignal; timeout: number },
): Promise<DialogResult> {
  try {
    const { answer } = await elicit(server, question, options);
    return answer ? { type: 'picked', choice: answer } : { type: 'dismissed' };
  } catch (error) {
    if (error instanceof McpError && error.code === TIMED_OUT) return { type: 'unanswered' };
    throw error;
  }
}

/** Claude Code would cut off the end of a long command, which is then allowed unseen. */
function fitted(server: Server, text: string): Pick<Question, 'message' | 'note'> {
  if (!isClaudeCode(server)) return { message: text };
  const lines = text.match(new RegExp(`.{1,${DIALOG_SIZE.columns}}`, 'gu')) ?? [];
  const note =
    lines.length > DIALOG_SIZE.lines ? 'Not all is shown. Read it whole with: sidecar approve' : undefined;
  return { message: lines.join('\n'), note };
}

export function isClaudeCode(server: Server): boolean {
  return server.getClientVersion()?.name === 'claude-code';
}

/** With no choices, the user types their answer. `answer` is set only if they accepted. */
async function elicit(
  server: Server,
  { message, note, choices }: Question,
  options: { signal: AbortSignal; timeout: number },
): Promise<{ action: string; answer?: string }> {
  const [byDefault] = choices;
  const { action, content } = await server.elicitInput(
    {
      message: plain(message),
      requestedSchema: {
        type: 'object',
        properties: {
          answer: {
            type: 'string',
            title: 'Answer',
            description: note,
            ...(byDefault && { enum: choices, default: byDefault }),
          },
        },
        required: byDefault ? [] : ['answer'],
      },
    },
    options,
  );
  const answer = content?.answer ?? byDefault;
  return { action, answer: action === 'accept' && typeof answer === 'string' ? answer.trim() : undefined };
}
