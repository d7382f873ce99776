/**
 * How this process's Claude Code was started. Only its terminal is known to show a dialog, and `claude -p` has no user
 * at all. Another front end, such as an editor's extension, has a user whom the agent can ask.
 */
export function claudeFrontEnd(): 'terminal' | 'headless' | 'other' {
  const { CLAUDE_CODE_ENTRYPOINT: entrypoint = 'cli' } = process.env;
  if (entrypoint === 'cli') return 'terminal';
  return entrypoint === 'sdk-cli' ? 'headless' : 'other';
}
