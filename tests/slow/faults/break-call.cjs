// Preloaded into the hook: makes call number BREAK_CALL to the file system, to git or to a regular expression throw.
// With BREAK_FROM, every later call throws too. It writes how many calls there were to BREAK_COUNT.
const childProcess = require('node:child_process');
const fs = require('node:fs');

const { BREAK_CALL, BREAK_FROM, BREAK_COUNT, BREAK_KIND } = process.env;
const { writeFileSync } = fs;
const TARGETS = {
  io: [
    [childProcess, ['spawn']],
    [fs, ['readFileSync', 'writeFileSync', 'statSync', 'lstatSync', 'readdirSync', 'realpathSync']],
    [fs, ['mkdirSync', 'mkdtempSync', 'copyFileSync', 'renameSync', 'rmSync', 'utimesSync']],
  ],
  regexp: [[RegExp.prototype, ['exec']]],
};
let calls = 0;

for (const [owner, names] of TARGETS[BREAK_KIND]) {
  for (const name of names) {
    const original = owner[name];
    owner[name] = Object.assign(function broken(...args) {
      calls++;
      if (calls === Number(BREAK_CALL) || (BREAK_FROM && calls > Number(BREAK_CALL)))
        throw Object.assign(new Error(`Injected fault in ${name}`), { code: 'EIO' });
      return original.apply(this, args);
    }, original);
  }
}
if (BREAK_COUNT) process.on('exit', () => writeFileSync(BREAK_COUNT, String(calls)));
