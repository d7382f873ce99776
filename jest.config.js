/** Left to `npm run test:slow`: the other agent CLIs, tmux, the browser, the fault runs, and what needs the registry. */
const SLOW = '/tests/slow/';

export default {
  roots: ['<rootDir>/tests'],
  testRegex: '\\.test\\.js$',
  testPathIgnorePatterns: ['/node_modules/', SLOW],
  extensionsToTreatAsEsm: ['.ts', '.md', '.txt'],
  transform: { '\\.(ts|md|txt)$': '<rootDir>/tests/support/transform.js' },
  globalSetup: '<rootDir>/tests/support/global-setup.js',
  globalTeardown: '<rootDir>/tests/support/global-teardown.js',
  maxWorkers: '100%',
  testTimeout: 60_000,
};
