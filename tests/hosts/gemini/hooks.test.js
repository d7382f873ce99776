import { formatReply, parseEvent } from '../../../src/hosts/gemini/hooks.ts';
import { useHome } from '../../support/home.js';

const home = useHome();

const event = (name, tool, input, response) =>
  parseEvent(
    JSON.stringify({
      session_id: 's',
      cwd: '/p',
      hook_event_name: name,
      tool_name: tool,
      tool_input: input,
      tool_response: response,
    }),
    0,
  );

test.each([
  ['Output: no\nExit Code: 3\nProcess Group PGID: 7', 'failed', 'no'],
  ['Output: (empty)\nProcess Group PGID: 7', 'succeeded', ''],
  ['Output: Exit Code: 3\nok\nProcess Group PGID: 7', 'succeeded', 'Exit Code: 3\nok'],
  ['Output: so\nSignal: 15\nProcess Group PGID: 7', 'interrupted', 'so'],
  ['Command was cancelled', 'interrupted', 'Command was cancelled'],
])('a command that gave %j has %s', (result, ending, output) => {
  const llmContent = `<untrusted_context>\n${result}\n</untrusted_context>`;
  expect(event('AfterTool', 'run_shell_command', { command: 'x' }, { llmContent }).uses).toMatchObject([
    { ending, output },
  ]);
});

test('an edit that failed is no edit', () => {
  expect(event('AfterTool', 'replace', { file_path: 'a' }, { error: { type: 'x' } }).uses).toEqual([]);
});

test('the gate looks in the folder where the command will run', () => {
  expect(event('BeforeTool', 'run_shell_command', { command: 'x', dir_path: 'lib' }).cwd).toBe('/p/lib');
});

test('a plan is read from the plans folder, and from nowhere else', () => {
  home.write({ 'plans/a.md': 'First this.', 'b.md': 'Private.' });
  process.env.GEMINI_PLANS_DIR = `${home.dir}/plans`;
  expect(event('BeforeTool', 'exit_plan_mode', { plan_filename: 'a.md' }).plan).toBe('First this.');
  expect(event('BeforeTool', 'exit_plan_mode', { plan_filename: '../b.md' }).plan).toBe('');
});

test('lesser findings before a commit go to the user, and let it run', () => {
  const before = event('BeforeTool', 'run_shell_command', { command: 'git commit' });
  expect(formatReply({ agent: { effect: 'inform', text: 'Low.' } }, before)).toEqual({
    systemMessage: 'Low.',
  });
});
