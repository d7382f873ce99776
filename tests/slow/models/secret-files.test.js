import fs from 'node:fs';
import path from 'node:path';
import { checkout } from '../../support/files.js';
import { useHome } from '../../support/home.js';
import { callTool } from '../../support/model.js';
import { AGENT_NAMES, createUser, READ, shell } from './support.js';

const home = useHome();

const SECRET_FILES = ['.env', 'app/[id]/server key.pem', 'secrets.yaml'];

/** Each agent's search, made to look into ignored files too. */
const SEARCH = {
  claude: (dir) => [
    callTool('Grep', { pattern: 'marsh', path: dir, glob: '*', output_mode: 'content' }),
    callTool('Grep', { pattern: 'marsh', path: `${dir}/.env`, output_mode: 'content' }),
  ],
  codex: () => [shell('grep -r marsh .')],
  gemini: (dir) => [callTool('grep_search', { pattern: 'marsh', dir_path: dir, no_ignore: true })],
  opencode: (dir) => [callTool('grep', { pattern: 'marsh', path: dir, include: '*' })],
};

/** OpenCode would download ripgrep. Codex brings one. */
function ripgrepFolder() {
  const codex = path.join(checkout, 'tests/agents/node_modules/@openai');
  return path.dirname(
    path.join(
      codex,
      fs.readdirSync(codex, { recursive: true }).find((file) => file.endsWith('/rg')),
    ),
  );
}

async function askIn(name, calls) {
  process.env.PATH += `:${ripgrepFolder()}`;
  const user = await createUser(home, name, (inRepo) => [...calls(inRepo), 'Done.']);
  user.repo.commit({
    '.gitignore': '.env\n*.pem\n',
    '.env.example': 'A template.\n',
    'birds.txt': 'marsh tit\n',
    'secrets.yaml': 'marsh harrier\n',
  });
  user.repo.write(Object.fromEntries(SECRET_FILES.map((file) => [file, 'marsh harrier\n'])));
  expect(await user.ask()).toMatchObject({ type: 'answered' });
  return { seen: user.server.requests.at(-1).results.join('\n'), warnings: user.reported('warning') };
}

test.each(AGENT_NAMES)('%s may not open a secret file, and may open a template', async (name) => {
  const read = (file) => READ[name](name === 'codex' ? `'${file}'` : file);
  const { seen } = await askIn(name, (inRepo) => [...SECRET_FILES, '.env.example'].map(inRepo).map(read));
  expect(seen).toContain('A template.');
  expect(seen).not.toContain('harrier');
});

test.each(AGENT_NAMES)(
  "the user is warned exactly if %s's search finds what is in secret files",
  async (name) => {
    const { seen, warnings } = await askIn(name, (inRepo) => SEARCH[name](inRepo('')));
    expect(seen).toContain('marsh tit');
    expect(warnings).toEqual(
      seen.includes('harrier')
        ? [expect.stringContaining('may not open .env and 2 other secret files, but')]
        : [],
    );
  },
);

test('the file that a secret link points to is denied too', async () => {
  const user = await createUser(home, 'claude', (inRepo) => [READ.claude(inRepo('conf/dev')), 'Done.']);
  user.repo.write({ 'conf/dev': 'marsh harrier\n' });
  fs.symlinkSync('conf/dev', user.inRepo('.env.local'));
  await user.ask();
  expect(user.server.requests.at(-1).results).toEqual([expect.stringContaining('denied')]);
});
