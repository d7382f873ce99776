import fs from 'node:fs';
import { tempDir, writeFiles } from '../../support/files.js';
import { callTool, findings } from '../../support/model.js';
import { createProject, INJECTION, VULNERABLE } from '../../support/project.js';

const TEAM = `
import type { Extension } from 'sidecar-second-opinion';
const ticket: string = 'T-7';
console.log('noise');
export default {
  match: ['deploy'],
  onToolCall: ({ command }) => (command?.includes('prod') ? { deny: 'Not on a Friday.' } : { context: 'Tell the channel.' }),
  onTrigger: ({ skill }) => ({ context: \`Log \${skill} in \${ticket}.\` }),
  onTaskFinished: ({ status }) => ({ context: \`It was \${status}.\` }),
  tools: { ticket: { description: 'The current ticket', run: () => ticket } },
} satisfies Extension;
`;

test('a TypeScript extension denies, adds context, and gives the second model a tool', async () => {
  const { home, hooks, repo, sidecar, model } = await createProject({
    script: [callTool('ticket'), 'Seen.'],
  });
  home.write({ '.config/sidecar/extensions/team.ts': TEAM });
  expect(await hooks.before('deploy prod')).toEqual({
    decision: 'deny',
    reason: 'Sidecar: an extension stopped this: Not on a Friday.\n\nNot on a Friday.',
  });
  await hooks.before('ls');
  expect(hooks.nodeStarts()).toBe(1);
  const reply = await hooks.fire('PreToolUse', { tool_name: 'Bash', tool_input: { command: 'deploy test' } });
  expect(reply.hookSpecificOutput).toEqual({
    hookEventName: 'PreToolUse',
    additionalContext: 'Tell the channel.',
  });

  repo.stage(VULNERABLE);
  expect((await hooks.before('git commit -m x')).reason).toMatch(/Log sidecar-auto-security in T-7\.$/);
  expect((await sidecar(['start', '--prompt', 'Which?'])).stdout).toBe('Seen.\n\nIt was complete.');
  expect(model.requests[1].results).toEqual(['T-7']);
});

test('one that throws or hangs is skipped, logged and told', async () => {
  const { home, hooks } = await createProject();
  home.write({
    '.config/sidecar/extensions/throws.js': 'export const onToolCall = () => { throw new Error("oops"); };',
    '.config/sidecar/extensions/hangs.mjs': 'export default { onToolCall() { for (;;); } };',
    '.config/sidecar/extensions/works.js': 'export default { onToolCall: () => ({ deny: "No." }) };',
  });
  expect((await hooks.before('ls')).reason).toMatch(/\nNo\.\n[^]*not checked.*throws\.js failed/);
  expect(fs.readFileSync(`${home.stateDir}/hooks.log`, 'utf8')).toMatch(
    /throws\.js was skipped: oops.*hangs\.mjs was skipped: it took over/s,
  );
});

test('the packed library starts, waits and reviews', async () => {
  const { home, repo } = await createProject({ script: ['Hello.', findings(INJECTION)] });
  repo.write(VULNERABLE);
  const script = `import { review, start, wait } from 'sidecar-second-opinion';
    const project = process.argv[2];
    const { taskId } = await start({ prompt: 'Hi', project });
    console.log((await wait(taskId)).summary, (await review({ project })).findings[0].line);`;
  const cwd = writeFiles(tempDir(), { 'package.json': { type: 'module' }, 'main.js': script });
  await home.run('npm', ['install', process.env.TEST_TARBALL], { cwd });
  expect((await home.run('node', ['main.js', repo.dir], { cwd })).stdout).toBe('Hello. 2');
});
