import type { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { plain } from '../base/text/plain.ts';
import type { Dialog } from '../tasks/requests/offer.ts';
import { choicesFor, describeRequest } from '../tasks/requests/request.ts';

/** Asks through MCP elicitation: a form in the host that only the user can answer. Undefined if the host lacks it. */
export function hostDialog(server: McpServer['server']): Dialog | undefined {
  if (!server.getClientCapabilities()?.elicitation) return undefined;
  return async (request, signal) => {
    const choices = choicesFor(request);
    const labels = choices.length > 0 ? { enum: choices.map(({ label }) => label) } : {};
    const { action, content } = await server.elicitInput(
      {
        message: plain(`Sidecar's second model asks: ${describeRequest(request)}`),
        requestedSchema: {
          type: 'object',
          properties: { answer: { type: 'string', title: 'Answer', ...labels } },
          required: ['answer'],
        },
      },
      { signal, timeout: request.deadline - Date.now() },
    );
    if (action === 'decline') return { type: 'deny' };
    const text = action === 'accept' && typeof content?.answer === 'string' ? content.answer.trim() : '';
    if (!text) return undefined;
    return choices.length > 0 ? choices.find(({ label }) => label === text)?.answer : { type: 'reply', text };
  };
}
