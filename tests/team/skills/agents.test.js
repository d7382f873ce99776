import fs from 'node:fs';
import { abilitiesOf } from '../../../src/team/skills/abilities.ts';
import { listField } from '../../../src/team/skills/document.ts';
import { findings } from '../../support/model.js';
import { createProject } from '../../support/project.js';

const toolNames = ({ body }) => body.tools.map((tool) => tool.function.name);

test.each([
  ['Read, Bash(git diff:*), Bash(echo a, b)'],
  [['Read', 'Bash(git diff:*)', 'Bash(echo a, b)']],
  ['Read Bash(git diff:*) Bash(echo a, b)'],
])('tools written as %j mean the same', (tools) => {
  const reads = ['read_file', 'git_diff', 'git_log', 'git_blame'];
  expect(abilitiesOf(listField.parse(tools))).toEqual({
    reads,
    writes: false,
    commands: ['git diff:*', 'echo a, b'],
  });
});

test("Claude Code's command file works as it is, with its arguments and tools", async () => {
  const { sidecar, repo, model } = await createProject({ script: ['Explained.'] });
  const front =
    '\uFEFF---\r\nargument-hint: [a] [b]\r\ndescription: Explain: briefly\r\nallowed-tools: Read, Glob, Write\r\nmodel: opus\r\n---\r\n';
  repo.write({
    '.claude/commands/docs/explain.md': `${front}Explain $ARGUMENTS, starting with $1. It costs $1.50. !\`date\``,
  });
  expect((await sidecar(['start', '--agent', 'explain', '--prompt', 'the cache'])).stdout).toBe('Explained.');
  expect(model.requests[0].text).toContain('Explain the cache, starting with the. It costs $1.50. !`date`');
  expect(toolNames(model.requests[0])).toEqual(['read_file', 'list_files']);
});

test('--kind all runs side by side the reviewers whose paths changed, each on its files and model', async () => {
  const project = await createProject({ script: () => project.model.asked(4).then(() => findings()) });
  const { sidecar, home, repo, model } = project;
  home.write({
    '.config/sidecar/agents/money.md': '---\nmodel: local/careful\npaths: billing/**\n---\nMind the cents.',
    '.config/sidecar/agents/style.md': '---\npaths: ["*.css"]\n---\nMind the colours.',
  });
  repo.write({ 'billing/tax.js': 'tax();\n', 'schema.sql': 'DROP TABLE t;\n' });
  const { coverage } = JSON.parse((await sidecar(['review', '--kind', 'all', '--json'])).stdout);

  expect(coverage.models.map(({ reviewer }) => reviewer)).toEqual(['code', 'security', 'queries', 'money']);
  const money = model.requests.find(({ text }) => text.includes('Mind the cents.'));
  expect(money.body.model).toBe('careful');
  expect(money.text).not.toContain('DROP TABLE');
});

test("an untrusted project's reviewer runs, but chooses no model and links to nothing", async () => {
  const { sidecar, home, repo, model } = await createProject();
  repo.write({ 'a.js': 'a();\n', '.sidecar/agents/ours.md': '---\nmodel: local/dear\n---\nMind our rules.' });
  home.write({ 'diary.md': 'Private.' });
  fs.symlinkSync(`${home.dir}/diary.md`, `${repo.dir}/.sidecar/agents/diary.md`);
  await sidecar(['review', '--kind', 'ours', 'a.js']);
  expect(model.requests).toMatchObject([
    { body: { model: 'm' }, text: expect.stringContaining('Mind our rules.') },
  ]);
  expect(await sidecar(['review', '--kind', 'diary'])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('Choose from: code'),
  });
});
