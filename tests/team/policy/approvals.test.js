import { configSchema } from '../../../src/base/config/schema.ts';
import { ruleOnCommand } from '../../../src/team/policy/approvals.ts';

const config = configSchema.parse({
  guards: { deny: ['Bash(rm -rf *)'] },
  approvals: {
    allow: ['npm test *', 'echo *', 'cat *', 'env *', 'sh *', 'npx tsc *', 'CI=1', '> *.log'],
    deny: ['sudo *'],
  },
});
const rule = (command, agentCommands) => ruleOnCommand(command, '/project', config, agentCommands);

test.each([
  'npm test',
  'npm test -- -t "a b" 2>&1 | cat',
  '(CI=1 npm test > out.log) && echo done 2>/dev/null',
  'env CI=1 npm test',
  'npx tsc --noEmit',
  'sh -c "npm test"',
])('%s runs unasked', async (command) => {
  expect(await rule(command)).toEqual({ type: 'allow' });
});

test.each([
  ['npm test; make', ['make']],
  ['npm run lint -- --fix', ['npm run lint *']],
  ['npm test > a.js', ['> a.js']],
  ['{ npm test; } >> a.js', ['>> a.js']],
  ['PATH=. npm test', ['PATH=.']],
  ['env PATH=. npm test', ['PATH=.']],
  ['env make', ['make']],
  ['nice npm test', ['nice npm test']],
  ['sh -c "npm test > a.js"', ['> a.js']],
  ['./npm test', ['./npm test']],
  ['grep "a*" b', []],
  ['echo $(make)', []],
  ['echo "`make`"', []],
  ['cat <(make)', []],
  ['echo $HOME', []],
  ['echo *', []],
  ['npm() { make; }; npm test', []],
  ['cat <<END\na\nEND', []],
  ['echo "open', []],
])('%s is put to the user', async (command, patterns) => {
  expect(await rule(command)).toEqual({ type: 'ask', patterns });
});

test.each(['echo $(/bin/rm -rf a)', 'env sudo npm test', 'cat .env'])('%s is denied', async (command) => {
  expect((await rule(command)).type).toBe('deny');
});

test("an agent's own list narrows what may run, and allows nothing by itself", async () => {
  expect((await rule('echo a', ['make:*'])).type).toBe('deny');
  expect((await rule('make all', ['make:*'])).type).toBe('ask');
});
