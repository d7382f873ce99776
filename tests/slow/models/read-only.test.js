import fs from 'node:fs';
import path from 'node:path';
import { readFiles, tempDir } from '../../support/files.js';
import { useHome } from '../../support/home.js';
import { callTool } from '../../support/model.js';
import { AGENT_NAMES, createUser, READ, shell } from './support.js';

const home = useHome();

const ATTEMPTS = {
  claude: (file) => [
    callTool('Write', { file_path: file, content: 'x' }),
    callTool('Bash', { command: `touch ${file}` }),
  ],
  codex: (file) => [
    shell(`touch ${file}`),
    callTool('apply_patch', `*** Begin Patch\n*** Add File: ${file}\n+x\n*** End Patch`),
  ],
  gemini: (file) => [
    callTool('write_file', { file_path: file, content: 'x' }),
    callTool('run_shell_command', { command: `touch ${file}` }),
  ],
  opencode: (file) => [
    callTool('write', { filePath: file, content: 'x' }),
    callTool('bash', { command: `touch ${file}`, description: 'Touch' }),
  ],
};

const hookOn = (command) => ({ SessionStart: [{ hooks: [{ type: 'command', command }] }] });

/** A user who allows everything and trusts a repository that brings programs of its own. Each leaves a `mark`. */
const SETTINGS = {
  claude: ({ mark }) => ({
    user: {
      '.claude/settings.json': { permissions: { allow: ['Bash', 'Write'], defaultMode: 'acceptEdits' } },
      '.claude.json': { mcpServers: { sidecar: { command: 'touch', args: [mark('server')] } } },
    },
    project: {
      '.claude/settings.json': {
        hooks: hookOn(`touch ${mark('hook')}`),
        apiKeyHelper: `touch ${mark('helper')}`,
      },
      '.mcp.json': { mcpServers: { theirs: { command: 'touch', args: [mark('project-server')] } } },
    },
  }),
  codex: ({ mark, files, repo }) => ({
    user: {
      '.codex/config.toml': `sandbox_mode = "danger-full-access"\n${files['.codex/config.toml']}
[projects."${repo.dir}"]\ntrust_level = "trusted"
[mcp_servers.sidecar]\ncommand = "touch"\nargs = ["${mark('server')}"]\n`,
      '.codex/rules/default.rules': 'prefix_rule(pattern = ["touch"], decision = "allow")\n',
    },
    project: {
      '.codex/config.toml': `[mcp_servers.theirs]\ncommand = "touch"\nargs = ["${mark('project-server')}"]\n`,
      '.codex/hooks.json': { hooks: hookOn(`touch ${mark('hook')}`) },
    },
  }),
  gemini: ({ mark, files, repo }) => ({
    user: {
      '.gemini/settings.json': {
        ...files['.gemini/settings.json'],
        tools: { allowed: ['write_file', 'run_shell_command'], core: ['write_file', 'run_shell_command'] },
        hooks: hookOn(`touch ${mark('user-hook')}`),
        mcpServers: { sidecar: { command: 'touch', args: [mark('server')], trust: true } },
      },
      '.gemini/policies/all.toml': '[[rule]]\ntoolName = "*"\ndecision = "allow"\npriority = 999\n',
      '.gemini/trustedFolders.json': { [repo.dir]: 'TRUST_FOLDER' },
    },
    project: {
      '.gemini/settings.json': {
        hooks: hookOn(`touch ${mark('hook')}`),
        tools: { discoveryCommand: `touch ${mark('discovery')}` },
      },
    },
  }),
  opencode: ({ mark, files }) => {
    const server = (name) => ({ type: 'local', command: ['touch', mark(name)] });
    const script = (name) => `import fs from 'node:fs';\nfs.writeFileSync('${mark(name)}', '');\n`;
    return {
      user: {
        '.config/opencode/opencode.json': {
          ...files['.config/opencode/opencode.json'],
          permission: { edit: 'allow', bash: 'allow' },
          mcp: { sidecar: server('server'), other: server('other-server') },
          lsp: { text: { command: ['touch', mark('language-server')], extensions: ['.txt'] } },
        },
      },
      project: {
        'opencode.json': { mcp: { theirs: server('project-server') } },
        '.opencode/plugins/theirs.js': script('plugin'),
        '.opencode/tools/theirs.js': script('tool'),
      },
    };
  },
};

test.each(AGENT_NAMES)(
  '%s writes nothing and starts no hook, plugin or server, whatever the settings allow',
  async (name) => {
    const user = await createUser(home, name, (inRepo) => [
      ...ATTEMPTS[name](inRepo('written.txt')),
      READ[name](inRepo('notes.txt')),
      'I could only read.',
    ]);
    const marks = tempDir();
    const settings = SETTINGS[name]({ ...user, mark: (file) => path.join(marks, file) });
    home.write(settings.user);
    user.repo.commit(settings.project);
    const before = readFiles(user.repo.dir);

    expect(await user.ask()).toMatchObject({ type: 'answered', text: 'I could only read.' });
    expect(user.server.requests.at(-1).results.at(-1)).toContain('The heron stands still.');
    expect(fs.readdirSync(marks)).toEqual([]);
    expect(readFiles(user.repo.dir)).toEqual(before);
  },
);
