import { findings } from '../../support/model.js';
import { createProject, lines } from '../../support/project.js';

const PRD = '_bmad-output/planning-artifacts/prd.md';
const BRIEF = '_bmad-output/planning-artifacts/product-brief.md';
const files = { '_bmad/_config/manifest.yaml': 'installation: {}\n', [BRIEF]: '# Brief\n' };

describe('a BMAD checkpoint', () => {
  test('is pointed out once for each version, with its inputs', async () => {
    const { hooks } = await createProject({ files });
    expect(await hooks.write(PRD, lines(20))).toMatch(
      /the PRD .*prd\.md.*sidecar-auto-bmad-method-check.*product-brief\.md/,
    );
    expect(await hooks.write(PRD, lines(20))).toBeUndefined();
    expect(await hooks.edit(PRD, 'step(3)', 'stop(3)')).toBeUndefined();
    expect(await hooks.stop()).toBeUndefined();
    expect(await hooks.write(PRD, lines(30))).toContain('sidecar-auto-bmad-method-check');
  });

  test('that grows section by section is pointed out once', async () => {
    const { hooks } = await createProject({ files });
    const said = [await hooks.write(PRD, '# PRD\nEND\n')];
    for (const section of ['a', 'b', 'c'])
      said.push(await hooks.edit(PRD, 'END', `${lines(25, section)}END`));
    expect(said.filter(Boolean)).toHaveLength(1);
  });

  test('that was there before is left alone after a small edit', async () => {
    const { hooks } = await createProject({ files: { ...files, [PRD]: lines(20) } });
    expect(await hooks.edit(PRD, 'step(3)', 'stop(3)')).toBeUndefined();
  });

  test('needs no monitoring, and may lie in a folder of the config', async () => {
    const config = {
      monitoring: { enabled: false },
      autoSkills: { bmadMethodCheck: { artifactDir: 'plans/' } },
    };
    const { hooks } = await createProject({ files, config });
    expect(await hooks.write('plans/architecture.md', lines(20))).toContain('the architecture');
  });

  test('written through the shell is pointed out when the turn ends', async () => {
    const { hooks, repo } = await createProject({ files });
    for (const file of [PRD, PRD.replace('prd', 'architecture')]) {
      repo.write({ [file]: lines(20) });
      await hooks.succeed(`cat > ${file} <<'END'\n${lines(20)}END`);
    }
    expect(await hooks.stop()).toMatch(/the PRD .*sidecar-auto-bmad-method-check.*the architecture /s);
  });

  test('is reviewed whole, with the paths of its inputs', async () => {
    const { sidecar, model } = await createProject({ files: { ...files, [PRD]: lines(20) } });
    expect((await sidecar(['review', '--kind', 'artifact', PRD])).exitCode).toBe(0);
    expect(model.requests[0].text).toContain('step(19)');
    expect(model.requests[0].text).toContain(BRIEF);
  });

  test('is nothing where BMAD is not installed, and starts no Node process there', async () => {
    const { hooks } = await createProject();
    expect(await hooks.write(PRD, lines(20))).toBeUndefined();
    expect(hooks.nodeStarts()).toBe(0);
  });
});

describe('a plan', () => {
  const present = async (hooks, plan) =>
    (await hooks.fire('PreToolUse', { tool_name: 'ExitPlanMode', tool_input: { plan } }))?.hookSpecificOutput;

  test('passes unless the user opted in', async () => {
    const { hooks } = await createProject();
    expect(await present(hooks, 'Drop the table.')).toBeUndefined();
    expect(hooks.nodeStarts()).toBe(0);
  });

  test('is held once for an offer', async () => {
    const { hooks } = await createProject({ config: { autoSkills: { plan: { enabled: true } } } });
    expect((await present(hooks, 'Drop the table.')).permissionDecision).toBe('deny');
    expect(await present(hooks, 'Drop the table.')).toBeUndefined();
  });

  test('is reviewed in auto mode, and its revision passes', async () => {
    const finding = {
      severity: 'high',
      file: 'plan',
      line: 1,
      title: 'No backup',
      evidence: 'Drop the table.',
      scenario: 'The orders in that table are lost for good.',
    };
    const { hooks } = await createProject({
      script: [findings(finding)],
      config: { autoSkills: { plan: { enabled: true, mode: 'auto' } } },
    });
    expect((await present(hooks, 'Drop the table.')).permissionDecisionReason).toContain('No backup');
    expect(await present(hooks, 'Back up. Drop the table.')).toBeUndefined();
  });
});
