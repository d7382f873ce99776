import path from 'node:path';
import { askModel } from '../../../src/models/ask.ts';
import { agentSetup } from '../../support/agents.js';
import { callTool, startModel } from '../../support/model.js';
import { createRepo } from '../../support/repo.js';

export const AGENT_NAMES = ['claude', 'codex', 'gemini', 'opencode'];

export const shell = (cmd) => callTool('exec_command', { cmd });

/** Each agent's own tool call that reads a file. */
export const READ = {
  claude: (file) => callTool('Read', { file_path: file }),
  codex: (file) => shell(`cat ${file}`),
  gemini: (file) => callTool('read_file', { file_path: file }),
  opencode: (file) => callTool('read', { filePath: file }),
};

/**
 * A user of the real agent `name`, in the home of `useHome`, and a repository. `script` is as in `startModel`, and is
 * given a function that turns a name into its path in the repository.
 */
export async function createUser(home, name, script) {
  const repo = createRepo({ 'notes.txt': 'The heron stands still.\n' });
  const inRepo = (file) => path.join(repo.dir, file);
  const server = await startModel(script(inRepo));
  const { program, bin, files, env } = agentSetup(name, server);
  home.write(files);
  Object.assign(process.env, env);

  const events = [];
  const ask = ({ id, ...question } = {}) =>
    askModel({
      model: { kind: 'cli', name: `cli/${name}`, agent: name, id, program },
      system: 'Be a careful reviewer.',
      prompt: 'What do the notes say?',
      root: repo.dir,
      maxSteps: 10,
      signal: new AbortController().signal,
      onEvent: (event) => events.push(event),
      ...question,
    });
  const reported = (type) => events.filter((event) => event.type === type).map((event) => event[type]);
  return { repo, inRepo, server, bin, files, env, ask, reported };
}
