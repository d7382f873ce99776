import { createHome } from '../support/home.js';

test('the help puts every command in a group, and ends with examples', async () => {
  const { stdout } = await createHome().sidecar(['--help']);
  expect(stdout.match(/^\S.*:$/gm)).toEqual([
    'Options:',
    'Get a second opinion:',
    'Follow tasks:',
    'Choose what runs by itself:',
    'Models and cost:',
    'Install and maintain:',
    'Examples:',
  ]);
  expect(stdout).toMatch(/Get a second opinion:\n {2}review +Review a change/);
});

test("a command's own help has its options and not those examples", async () => {
  const { stdout } = await createHome().sidecar(['help', 'review']);
  expect(stdout).toContain('--staged');
  expect(stdout).not.toContain('Examples:');
});
