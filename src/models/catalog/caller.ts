export interface CallingAgent {
  label: string;
  /** Matches the names of models that are likely to share its blind spots. */
  ownModels: RegExp;
}

const ANTHROPIC = /anthropic|claude/i;

// Cursor runs any vendor's models, so there is none to avoid. So does OpenCode, but its CLI would run the same one.
export const CALLING_AGENTS = new Map<string, CallingAgent>([
  ['claude', { label: 'Claude Code', ownModels: ANTHROPIC }],
  ['desktop', { label: 'Claude Desktop', ownModels: ANTHROPIC }],
  ['codex', { label: 'Codex', ownModels: /openai|gpt|codex/i }],
  ['gemini', { label: 'Gemini CLI', ownModels: /google|gemini|gemma/i }],
  ['opencode', { label: 'OpenCode', ownModels: /^cli\/opencode$/ }],
]);

/** The agent that this process runs under, where that tells which models to avoid. */
export function callingAgent(): CallingAgent | undefined {
  const { SIDECAR_HOST, CLAUDECODE, CLAUDE_CODE_SESSION_ID } = process.env;
  // Claude Code's variables are inherited by any agent started from it, so SIDECAR_HOST comes first.
  return CALLING_AGENTS.get(SIDECAR_HOST || (CLAUDECODE || CLAUDE_CODE_SESSION_ID ? 'claude' : ''));
}
