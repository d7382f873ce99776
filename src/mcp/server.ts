import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import {
  CallToolRequestSchema,
  type CallToolResult,
  ListToolsRequestSchema,
  type Tool as ListedTool,
} from '@modelcontextprotocol/sdk/types.js';
import * as z from 'zod';
import { loadConfig } from '../base/config/load.ts';
import { messageOf } from '../base/errors.ts';
import { VERSION } from '../base/package.ts';
import { paragraphs } from '../base/text/template.ts';
import { currentHost, hidesConversation, projectOf } from '../hosts/adapters.ts';
import { claudeFrontEnd } from '../hosts/claude/front-end.ts';
import { logFault } from '../hosts/kit/fault-log.ts';
import { refreshLocalServers } from '../models/catalog/models.ts';
import { hostDialog, isClaudeCode, showQuestion } from './elicit.ts';
import INSTRUCTIONS from './instructions.md';
import NO_CONVERSATION from './no-conversation.md';
import NO_PROJECT from './no-project.md';
import { abort } from './tools/abort.ts';
import { followUp } from './tools/continue.ts';
import { guide } from './tools/guide.ts';
import { list } from './tools/list.ts';
import { read } from './tools/read.ts';
import { resume } from './tools/resume.ts';
import { review } from './tools/review.ts';
import { start } from './tools/start.ts';
import { status } from './tools/status.ts';
import type { Call, Tool } from './tools/tool.ts';

const TOOLS = [start, review, status, read, followUp, resume, list, abort, guide];

/** Serves on stdio until the host closes it. Tasks go on in their own processes. */
export async function serve(): Promise<void> {
  const options = { capabilities: { tools: {} }, instructions: instructionsFor(currentHost()) };
  const { server } = new McpServer({ name: 'sidecar', version: VERSION }, options);

  let isClosed = false;
  server.oninitialized = () => void takeHooksQuestions(server).catch(logFault);
  server.setRequestHandler(ListToolsRequestSchema, () => ({ tools: TOOLS.map(toListedTool) }));
  server.setRequestHandler(CallToolRequestSchema, ({ params }, { signal, sendNotification }) => {
    const progressToken = params._meta?.progressToken;
    const seen: string[] = [];
    // A host's plugin can change only the arguments, so it passes its metadata there as `_meta`.
    const { _meta: carried, ...args } = params.arguments ?? {};
    return callTool(params.name, args, {
      meta: { ...z.looseObject({}).safeParse(carried).data, ...params._meta },
      signal,
      isInterrupted: () => signal.aborted && !isClosed && !/time(d)? ?out/i.test(String(signal.reason)),
      mayWaitLong: isClaudeCode(server),
      dialog: hostDialog(server),
      reportProgress(message) {
        if (progressToken === undefined || message === seen.at(-1)) return;
        const progress = seen.push(message);
        void sendNotification({
          method: 'notifications/progress',
          params: { progressToken, progress, message },
        });
      },
    });
  });

  process.stdin.on('end', () => {
    isClosed = true;
    void server.close();
  });
  await server.connect(new StdioServerTransport());
}

/** Only in Claude Code's terminal. Headless, it advertises a dialog too, but cancels each at once. */
async function takeHooksQuestions(server: McpServer['server']): Promise<void> {
  if (
    currentHost() !== 'claude' ||
    claudeFrontEnd() !== 'terminal' ||
    !server.getClientCapabilities()?.elicitation
  )
    return;
  const { ANSWER_TIMEOUT_MS: timeout, listenForQuestions } = await import('../watch/offers/dialog.ts');
  await listenForQuestions(process.env.CLAUDE_CODE_SESSION_ID, (question, signal) =>
    showQuestion(server, question, { signal, timeout }),
  );
}

function instructionsFor(host: string): string {
  return paragraphs(
    INSTRUCTIONS.trim(),
    hidesConversation(host) && NO_CONVERSATION.trim(),
    projectOf(host) === undefined && NO_PROJECT.trim(),
  );
}

async function callTool(name: string, args: unknown, call: Call): Promise<CallToolResult> {
  try {
    const tool = TOOLS.find((known) => known.name === name);
    if (!tool)
      throw new Error(
        `There is no tool "${name}". The tools are: ${TOOLS.map((known) => known.name).join(', ')}.`,
      );
    if ([start, review, guide].includes(tool)) await refreshLocalServers(loadConfig());
    return result(await tool.call(args, call));
  } catch (error) {
    return { ...result({ error: messageOf(error) }), isError: true };
  }
}

/** Some hosts show the model only the structured content, others only the text. */
function result(data: object): CallToolResult {
  return { structuredContent: { ...data }, content: [{ type: 'text', text: JSON.stringify(data) }] };
}

/** The tool list takes up the agent's context, so schema details that tell it nothing are left out. */
function toListedTool({ name, description, input, annotations }: Tool): ListedTool {
  const { properties, required } = z.toJSONSchema(input, {
    override({ jsonSchema }) {
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
    },
  });
  return {
    name,
    description,
    inputSchema: { type: 'object', properties: properties as Record<string, object>, required },
    annotations,
  };
}
