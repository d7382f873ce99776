import fs from 'node:fs';
import path from 'node:path';
import { configSchema } from '../../../src/base/config/schema.ts';
import {
  chooseDefault,
  preferredModelIfUsable,
  resolveModel,
  usableModels,
} from '../../../src/models/catalog/models.ts';
import { agentSetup } from '../../support/agents.js';
import { checkout, tempDir } from '../../support/files.js';
import { useHome } from '../../support/home.js';
import { findings, startModel } from '../../support/model.js';
import { createRepo } from '../../support/repo.js';

const home = useHome();
const empty = configSchema.parse({});

/** A PATH entry that holds a `claude`. Choosing only looks for the program, so an empty file will do. */
function folderWithClaude(name) {
  const folder = `${tempDir()}/${name}`;
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(`${folder}/claude`, '', { mode: 0o755 });
  return folder;
}

test.each([
  'node_modules/.bin',
  'packages/app/node_modules/.bin/',
  'node_modules//.bin/.',
  '.npm/_npx/0a1b2c/node_modules/.bin',
  'node_modules/.pnpm/node_modules/.bin',
  'xfs-0a1b2c3d',
])('an agent CLI in %s is used only when it is named', (name) => {
  process.env.PATH = folderWithClaude(name);
  expect(chooseDefault(empty)).toBeUndefined();
  expect(usableModels({ ...empty, aliases: { mine: 'cli/claude' } })).toEqual([]);
  expect(preferredModelIfUsable(empty, 'sonnet')).toBeUndefined();

  const program = path.join(process.env.PATH, 'claude');
  expect(resolveModel(empty, 'cli/claude').program).toBe(program);
  expect(resolveModel({ ...empty, default: 'sonnet' }).program).toBe(program);
});

test('a relative entry or a link to such a folder gives no default either', () => {
  const [folder, link] = [folderWithClaude('node_modules/.bin'), path.join(tempDir(), 'bin')];
  fs.symlinkSync(folder, link);
  process.env.PATH = [path.relative('.', folder), link].join(path.delimiter);
  expect(chooseDefault(empty)).toBeUndefined();
});

test("the user's own Claude Code is chosen and run, though a project's copy comes first on the PATH", async () => {
  const model = await startModel([findings()]);
  const { bin, env } = agentSetup('claude', model);
  const repo = createRepo();
  repo.write({ 'app.js': 'start();\n' });
  const folders = [
    folderWithClaude('node_modules/.bin'),
    path.join(checkout, 'node_modules/.bin'),
    home.env.PATH,
    bin,
  ];

  const { exitCode, stderr } = await home.sidecar(['review'], {
    cwd: repo.dir,
    env: { ...env, PATH: folders.join(path.delimiter) },
  });
  expect(stderr).toContain('using sonnet');
  expect(exitCode).toBe(0);
  expect(model.requests[0].text).toContain('start();');
});
