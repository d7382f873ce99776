import path from 'node:path';
import { ESLint } from 'eslint';
import ts from 'typescript-eslint';
import config from '../../eslint.config.js';
import { checkout } from '../support/files.js';

const RULE = 'import-x/no-restricted-paths';

// The project's own rules, less those that would have to load the whole program.
const linter = new ESLint({
  cwd: checkout,
  overrideConfigFile: true,
  overrideConfig: [...config, ts.configs.disableTypeChecked],
  ruleFilter: ({ ruleId }) => ruleId === RULE,
});

async function isRefused(file, source) {
  const [{ messages }] = await linter.lintText(source, { filePath: path.join(checkout, file) });
  return messages.some(({ ruleId }) => ruleId === RULE);
}

test.each([
  ['a part above', 'src/repo/git/run.ts', "import '../../hosts/adapters.ts';"],
  ['a type from a part above', 'src/base/errors.ts', "import type { X } from '../repo/git/run.ts';"],
  ['a part above, lazily', 'src/base/errors.ts', "await import('../repo/git/run.ts');"],
  ['a folder above in its own part', 'src/repo/shell/words.ts', "import '../git/run.ts';"],
  ['the files of its part that import it', 'src/tasks/build/store.ts', "import '../lifecycle.ts';"],
])('the linter refuses an import of %s', async (_, file, source) => {
  expect(await isRefused(file, source)).toBe(true);
});

test('the linter allows an import from below', async () => {
  expect(await isRefused('src/repo/git/run.ts', "import '../../base/errors.ts';")).toBe(false);
});
