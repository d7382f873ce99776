import { terminalStyle } from '../../../src/cli/terminal/output.ts';
import { useHome } from '../../support/home.js';

useHome();
const { isTTY, columns } = process.stdout;
afterEach(() => Object.assign(process.stdout, { isTTY, columns }));

test.each([
  [true, {}, true],
  [false, {}, false],
  [true, { TERM: 'dumb' }, false],
  [true, { FORCE_COLOR: '0' }, false],
  [false, { FORCE_COLOR: '1' }, true],
  [true, { NO_COLOR: '1', FORCE_COLOR: '1' }, false],
])('with a terminal: %s and %j, colour is %s', (isTerminal, env, colour) => {
  Object.assign(process.stdout, { isTTY: isTerminal, columns: 60 });
  Object.assign(process.env, env);
  expect(terminalStyle()).toEqual({ colour, width: 60 });
});
