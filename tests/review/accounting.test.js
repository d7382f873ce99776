import fs from 'node:fs';
import { callTool, findings } from '../support/model.js';
import { createProject, INJECTION, lines, VULNERABLE } from '../support/project.js';
import { createRepo } from '../support/repo.js';

async function setUp(script, files) {
  const project = await createProject({ script, files });
  project.repo.write(VULNERABLE);
  const review = async (...args) => {
    const { stdout, exitCode } = await project.sidecar(['review', '--json', ...args]);
    return { ...JSON.parse(stdout), exitCode };
  };
  return { ...project, review };
}

const UNPLACED = { ...INJECTION, evidence: 'db.raw(name)' };
const calling = (...calls) => ({ tools: calls.map(([name, input = {}]) => ({ name, input })) });
const afterTools =
  (tools, answer = findings()) =>
  ({ results }) =>
    results.length > 0 ? answer : tools;

test('a frame marks only the quoted lines, however far apart', async () => {
  const { repo, review } = await setUp([findings({ ...INJECTION, evidence: 'step(1);\n// ...\nstep(80);' })]);
  repo.write({ 'find.js': lines(100) });
  const [{ frame }] = (await review()).findings;
  expect(frame.filter(({ marked }) => marked).map(({ line }) => line)).toEqual([2, 81]);
});

test('a claim that is placed when asked again keeps its severity', async () => {
  const { review } = await setUp([findings(UNPLACED), findings({ ...INJECTION, severity: 'low' })]);
  expect(await review()).toMatchObject({ findings: [{ severity: 'high', line: 2 }], dropped: [] });
});

test('a serious claim that is never placed is unconfirmed until it is dismissed', async () => {
  const { review, sidecar, model } = await setUp([findings(UNPLACED), findings()]);
  const report = await review();
  expect(report).toMatchObject({ verdict: 'incomplete', exitCode: 3, dropped: [{ unconfirmed: true }] });
  expect(model.requests).toHaveLength(2);
  const [{ id }] = report.dropped;
  for (const format of ['text', 'sarif', 'markdown', 'github'])
    expect((await sidecar(['review', '--format', format])).stdout).toMatch(
      new RegExp(`Unconfirmed.*every\\s+row.*${id}`, 's'),
    );
  await sidecar(['dismiss', id]);
  expect(await review()).toMatchObject({ verdict: 'clean', dropped: [{ id, reason: 'dismissed' }] });
});

test('a malformed claim that the repair leaves out makes the review incomplete', async () => {
  const { review } = await setUp([
    findings(INJECTION, { title: 'Race', severity: 'scary' }),
    findings(INJECTION),
  ]);
  expect((await review()).coverage).toMatchObject({
    complete: false,
    reviewed: [],
    omitted: [{ file: 'find.js' }],
  });
});

test.each(['--commit', '--staged'])('with %s, the tools read the reviewed version', async (flag) => {
  const tools = calling(
    ['read_file', { path: 'lib/a.js' }],
    ['grep', { pattern: 'Value' }],
    ['git_blame', { path: 'lib/a.js' }],
    ['git_diff'],
    ['list_files', { path: 'lib' }],
    ['git_log'],
  );
  const { repo, review, model } = await setUp(afterTools(tools), { 'lib/a.js': 'first();\n' });
  const reviewed = { 'lib/a.js': 'reviewedValue();\n' };
  const later = { 'lib/a.js': 'laterValue();\n', 'lib/later.js': 'laterValue();\n' };
  const args = flag === '--commit' ? [repo.commit(reviewed)] : (repo.stage(reviewed), []);
  if (flag === '--commit') repo.commit(later, 'A later commit');
  else repo.write(later);
  expect(await review(flag, ...args)).toMatchObject({
    verdict: 'clean',
    coverage: { models: [{ toolCalls: 6, failedToolCalls: 0 }] },
  });
  const results = model.requests[1].results.map((result) => JSON.stringify(result));
  expect(results.filter((result) => result.includes('reviewedValue'))).toHaveLength(4);
  expect(results.join()).not.toContain('later');
});

test.each([
  ['missing files', calling(['read_file', { path: 'gone.js' }], ['read_file', { path: 'lost.js' }])],
  ['unknown tools', calling(['bash'], ['shell'])],
])('a review whose tool calls all fail on %s is not clean', async (_, call) => {
  const { review } = await setUp(afterTools(call));
  expect(await review()).toMatchObject({
    verdict: 'incomplete',
    coverage: { notes: [expect.stringContaining('Every tool call')] },
  });
});

test.each([
  ['read_file', { path: 'a.js' }, { 'a.js': 'unsafe();\n' }],
  ['grep', { pattern: 'safe' }, { 'b.js': 'safe();\n' }],
  ['list_files', {}, { 'b.js': '' }],
])('a stored answer lasts only while %s gives the same result', async (tool, input, edit) => {
  const { repo, review } = await setUp(afterTools(callTool(tool, input)), { 'a.js': 'safe();\n' });
  const isCached = async () => (await review('find.js')).coverage.models[0].cached;
  expect([await isCached(), await isCached()]).toEqual([false, true]);
  repo.write(edit);
  expect(await isCached()).toBe(false);
});

test("a verifier's stored refutation lasts only while what it read is unchanged", async () => {
  const verdict = (word) => JSON.stringify({ verdict: word, reason: 'See a.js.' });
  const script = ({ text, results }) => {
    if (!text.includes('Try to refute')) return findings(INJECTION);
    if (results.length === 0) return callTool('read_file', { path: 'a.js' });
    return (
      verdict(text.includes('escapeAll') ? 'refuted' : 'stands') + `<think>${verdict('refuted')}</think>`
    );
  };
  const { repo, review } = await setUp(script, { 'a.js': 'escapeAll();\n' });
  expect((await review('find.js', '--verify')).verdict).toBe('clean');
  repo.write({ 'a.js': 'nothing();\n' });
  expect((await review('find.js', '--verify')).verdict).toBe('findings');
});

test('a file that --secrets-only could not scan makes the review incomplete', async () => {
  const { repo, review } = await setUp();
  repo.write({ 'package-lock.json': lines(900_000) });
  expect(await review('--secrets-only')).toMatchObject({
    verdict: 'incomplete',
    coverage: { gaps: [expect.stringContaining('package-lock.json was not checked')] },
  });
});

test('one look for a file that is not there is noted, and no gap', async () => {
  const { review } = await setUp(afterTools(callTool('read_file', { path: 'gone.js' })));
  expect(await review()).toMatchObject({
    verdict: 'clean',
    coverage: { notes: [expect.stringContaining('failed')] },
  });
});

test.each([
  'Critical: find.js line 2 has an SQL injection.',
  `1. **High** - SQL injection in find.js.\n${findings()}`,
  JSON.stringify({ findings: [], issues: [INJECTION] }),
  `The <think> tag is not stripped.\n${findings(INJECTION)}`,
  `<analysis>${findings(INJECTION)}</analysis>`,
])('a serious claim does not vanish behind an empty second answer (%#)', async (answer) => {
  const { review } = await setUp([answer, findings()]);
  expect((await review()).verdict).not.toBe('clean');
});

test('a tally of nothing is no claim', async () => {
  const { review, model } = await setUp([`Critical: none\nHigh: 0\nHigh-level view: sound.\n${findings()}`]);
  expect([(await review()).verdict, model.requests.length]).toEqual(['clean', 1]);
});

test('tools read a submodule at the reviewed commit', async () => {
  const tools = calling(['read_file', { path: 'lib/x.js' }], ['grep', { pattern: 'Value' }]);
  const { repo, review, model } = await setUp(afterTools(tools));
  repo.write({ 'lib/x.js': '' });
  const lib = createRepo({ 'x.js': 'reviewedValue();\n' }, `${repo.dir}/lib`);
  repo.git('add', 'lib');
  repo.git('commit', '-m', 'Add lib');
  lib.commit({ 'x.js': 'laterValue();\n' });
  await review('--commit', 'HEAD');
  expect(model.requests[1].results.map((result) => JSON.stringify(result))).toEqual(
    Array(2).fill(expect.stringContaining('reviewedValue')),
  );
});

test.each([
  ['is not checked out', () => {}, 'submodule is not checked out'],
  [
    'lacks the commit',
    (dir) => createRepo({ 'y.js': '' }, dir),
    'lacks the reviewed version of the submodule lib',
  ],
])('tools say that they cannot read a submodule that %s', async (_, interfere, words) => {
  const tools = calling(['read_file', { path: 'lib/x.js' }], ['grep', { pattern: 'Value' }]);
  const { repo, review, model } = await setUp(afterTools(tools));
  repo.write({ 'lib/x.js': '' });
  createRepo({ 'x.js': 'reviewedValue();\n' }, `${repo.dir}/lib`);
  repo.git('add', 'lib');
  repo.git('commit', '-m', 'Add lib');
  repo.commit({ 'app.js': 'run();\n' });
  fs.rmSync(`${repo.dir}/lib/.git`, { recursive: true });
  interfere(`${repo.dir}/lib`);
  await review('--commit', 'HEAD');
  expect(model.requests[1].results.map((result) => JSON.stringify(result))).toEqual([
    expect.stringContaining(words),
    expect.stringMatching(/Not searched, since this clone lacks them.*- lib/),
  ]);
});

test('commits in an untracked repository inside the project are a gap', async () => {
  const { repo, review } = await setUp([findings()]);
  repo.write({ 'inner/x.js': '' });
  createRepo({ 'x.js': 'run();\n' }, `${repo.dir}/inner`);
  expect(await review()).toMatchObject({
    verdict: 'incomplete',
    coverage: { gaps: [expect.stringContaining('inner')] },
  });
});

test('a merge commit is reviewed for what it brings', async () => {
  const { repo, review } = await setUp([findings()]);
  repo.git('switch', '-c', 'side');
  repo.commit(VULNERABLE);
  repo.git('switch', 'main');
  repo.git('merge', '--no-ff', '--no-edit', 'side');
  expect((await review('--commit', 'HEAD')).coverage.reviewed).toEqual(['find.js']);
});

test('a finding that was stated beside a tool call is kept', async () => {
  const first = { ...calling(['read_file', { path: 'find.js' }]), text: findings(INJECTION) };
  const { review } = await setUp(afterTools(first, `See above. ${findings()}`));
  expect((await review()).findings).toMatchObject([{ title: INJECTION.title }]);
});

test('an unplaced claim that comes back as worse is unconfirmed', async () => {
  const { review } = await setUp([findings({ ...UNPLACED, severity: 'medium' }), findings(UNPLACED)]);
  expect(await review()).toMatchObject({ verdict: 'incomplete', dropped: [{ unconfirmed: true }] });
});

test.each([
  ['a header that the change adds', 'old.js', '// @generated\neval(input);\n'],
  [
    'a comment about generated things',
    'new.js',
    '/** Generated ids are opaque: do not modify them. */\neval(input);\n',
  ],
])('%s does not keep a file from the model', async (_, name, text) => {
  const { repo, review, model } = await setUp([findings()], { 'old.js': 'check();\n' });
  repo.write({ [name]: text });
  await review();
  expect(model.requests[0].text).toContain('eval(input);');
});

test('a staged change is read although the file on disk has been put back', async () => {
  const { repo, review, model } = await setUp([findings()], { 'old.js': 'check();\n' });
  repo.stage({ 'old.js': 'eval(input);\n' });
  repo.write({ 'old.js': 'check();\n' });
  await review();
  expect(model.requests[0].text).toContain('eval(input);');
});
