// The part of OpenCode's plugin interface that we use. What comes from a model or from its database is validated.

export interface PluginInput {
  client: Client;
  directory: string;
}

interface SessionRequest {
  path: { id: string };
}

export interface Client {
  session: {
    get(request: SessionRequest): Promise<{ data?: unknown }>;
    messages(request: SessionRequest & { query?: { limit: number } }): Promise<{ data?: unknown }>;
    promptAsync(request: SessionRequest & { body: PromptSettings & { parts: object[] } }): Promise<unknown>;
  };
  tui: {
    showToast(request: { body: { message: string; variant: 'warning'; duration: number } }): Promise<unknown>;
  };
}

/** The agent and model that the user chose for a turn. Without them, OpenCode uses its default agent, which may edit. */
export interface PromptSettings {
  agent?: string;
  model?: { providerID: string; modelID: string; variant?: string };
  variant?: string;
}

export interface ToolCall {
  tool: string;
  sessionID: string;
  callID: string;
  args: Record<string, unknown>;
}

export interface ToolResult {
  output: string;
  metadata?: unknown;
}

export interface PluginHooks {
  config(config: { mcp?: { sidecar?: { environment?: Record<string, string> } } }): Promise<void>;
  'chat.message'(
    input: { sessionID: string },
    output: { message: PromptSettings; parts: unknown },
  ): Promise<void>;
  'experimental.chat.system.transform'(
    input: { sessionID?: string },
    output: { system: string[] },
  ): Promise<void>;
  /** Throwing holds the call, and the agent reads the message. */
  'tool.execute.before'(call: Omit<ToolCall, 'args'>, output: Pick<ToolCall, 'args'>): Promise<void>;
  'tool.execute.after'(call: ToolCall, result: ToolResult): Promise<void>;
  event(input: { event: { type: string; properties: { sessionID?: string } } }): Promise<void>;
}
