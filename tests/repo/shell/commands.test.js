import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { parseCommands } from '../../../src/repo/shell/commands.ts';

const parse = (source) => parseCommands(source, '/project');
const show = ({ text, known }) => (known ? text : `?${text}`);
const lines = (source) => parse(source).map(({ argv }) => argv.map(show).join(' '));
const last = (source) => parse(source).at(-1);

test.each([
  ['a 1 && b || c; d | e &\nf', ['a 1', 'b', 'c', 'd', 'e', 'f']],
  ['(a; { b; }); if c; then d; elif e; then f; else g; fi', ['a', 'b', 'c', 'e', 'd', 'f', 'g']],
  ['while a; do b; done; case $(c) in x) d;; esac; [[ -n $(e) ]]', ['a', 'b', 'c', 'd', 'e']],
  ['for x in 1 2; do a $x; done; for x in *.js; do b $x; done', ['a 1', 'a 2', 'b ?$x']],
  ['a "$(b `c`)" <(d) ${X:-$(e)}', ['c', 'b ?`c`', 'd', 'e', 'a ?$(b `c`) ?<(d) ?${X:-$(e)}']],
  ['a "b; c" \'$(d)\' # e', ['a b; c $(d)']],
  ["a <<'EOF'\nb $(c)\nEOF", ['a']],
  ['a <<EOF\nb $(c)\nEOF', ['c', 'a']],
  ['unused() { a; }; used() { b "$@"; }; used 1 "2 3"', ['b 1 2 3']],
  ['git() { command git --no-pager "$@"; }; git log', ['git --no-pager log']],
  ['sudo -u me env -i A=1 timeout -s KILL 5 nice -n 5 nohup time -p a -x', ['a -x']],
  ['rtk a; rtk proxy b; uv run --with x c; exec d; command -v e', ['a', 'b', 'c', 'd', 'command -v e']],
  ['xargs -n 1 a; xargs -I% b %.js c', ['a ?{}', 'b ?%.js c']],
  ['find . -exec a {} \\;', ['find . -exec a {} ;', 'a ?{}']],
  ['bash -o pipefail -lc \'a "$1"; sh -c b\' name one; eval "c && d"', ['a one', 'b', 'c', 'd']],
  ["bash <<'EOF'\na\nEOF\necho b | sh; bash script.sh", ['a', 'echo b', 'b', 'bash script.sh']],
  ['a "unclosed', ['a unclosed']],
])('%j runs %j', (source, expected) => {
  expect(lines(source)).toEqual(expected);
});

test.each([
  'a\\ b "c\\"d" \'e\\f\' $\'g\\th\' "" x""y',
  '$A "$A" ${A}x $EMPTY "$EMPTY" x$EMPTY',
  '~ ~/a "~/a" \\~ $HOME/b',
  '{a,b}.js src/{c,d}/{e,f} HEAD@{1} {}',
  '"$(echo one  two)" $(printf "%s-%s\\n" a b c)',
  '"$(cat <<-EOF\n\tone $A \\$A\n\tEOF\n)"',
])('the words %j come out as in Bash', (words) => {
  const script = `A='1  2'; EMPTY=; printf '%s\\0' ${words}`;
  const fromBash = execFileSync('bash', ['-c', script], { encoding: 'utf8', env: process.env });
  expect(last(script).argv.slice(2).map(show)).toEqual(fromBash.split('\0').slice(0, -1));
});

test.each([
  ['cd a && cd ../b/c; x', '/project/b/c'],
  ['(cd a); cd b | y; z=$(cd c); bash -c "cd d"; x', '/project'],
  ['pushd a; pushd /b; popd; x', '/project/a'],
  ['cd a; cd /b; cd -; x', '/project/a'],
  ['D=a; cd "$PWD/$D" || cd b; x', '/project/a'],
  ['cd "$(cd a && pwd)"; x', '/project/a'],
  ['env -C a x', '/project/a'],
  ['cd a; cd "$SOMEWHERE"; x', '?/project/a'],
  ['cd "$SOMEWHERE"; cd /b; x', '/b'],
  ['if y; then cd a; else cd b; fi; x', '?/project/a'],
  ['cd; x', process.env.HOME],
])('after %j the folder is %s', (source, folder) => {
  expect(show(last(source).cwd)).toBe(folder);
});

test.each([
  ['a && b', []],
  ['a | b', ['a']],
  ['a && b || c', ['a', 'b']],
  ['a; b\nc', ['a', 'b']],
  ['(a && b) | c', ['a', 'b']],
  ['if a; then b; fi', ['a']],
  ['! a', ['a']],
  ['a &', ['a']],
  ['set -euo pipefail; a | b; c', ['set']],
])('in %j the status of %j is hidden', (source, programs) => {
  const hidden = parse(source).filter(({ statusHidden }) => statusHidden);
  expect(hidden.map(({ program }) => program)).toEqual(programs);
});

test('commands in a branch, after a fallback or after a test are conditional', () => {
  const commands = parse('a && b || c; if d; then e; fi; [ -f x ] && f; [[ -f x ]] && g; h');
  expect(commands.filter(({ conditional }) => conditional).map(({ program }) => program)).toEqual([
    ...'cefg',
  ]);
});

test('a prefix reaches one command, and an export all that follow', () => {
  const [, first, second] = parse('export A=1; B=2; C=3 env D=4 /usr/bin/a; b.exe $C');
  expect([first.program, ...Object.keys(first.env)]).toEqual(['a', 'A', 'C', 'D']);
  expect([second.program, ...Object.keys(second.env), show(second.argv[1])]).toEqual(['b', 'A', '?$C']);
});

test('a variable that depends on a branch or on input is unknown', () => {
  expect(lines('A=1 B=2 C=3; if x; then A=4; fi; read B; y $A $B $C').at(-1)).toBe('y ?$A ?$B 3');
});

test('redirections name their files and the text that goes there', () => {
  expect(last("cd a; cat >> f 2> log <<'EOF'\n$text\nEOF")).toMatchObject({
    stdout: { text: '$text\n' },
    redirects: [
      { path: { text: '/project/a/f' }, append: true, stdout: true },
      { path: { text: '/project/a/log' }, append: false, stdout: false },
    ],
  });
  expect(last('a > /dev/null 2>&1').redirects).toEqual([]);
  expect(parse('{ a; b; } > f').map(({ redirects }) => redirects[0].append)).toEqual([false, true]);
});

test.each([
  ['nested', `${'$('.repeat(5000)}a`],
  ['recursive', 'f() { f; f; }; f; A=\'eval "$A"; eval "$A"\'; eval "$A"'],
  ['multiplying', `${'for x in 1 2 3 4; do '.repeat(20)}a ${'{a,b}'.repeat(40)}${'; done'.repeat(20)}`],
  ['doubling', `A=xx; ${'A=$A$A; '.repeat(60)}`],
])('%s input ends, and keeps the commands before it', (_, source) => {
  expect(lines(`first; ${source}`)[0]).toBe('first');
});

test('no run of shell tokens loses the command before it', () => {
  const tokens =
    '( ) { } $( ` " \' \\ ; && | > <<E E if then fi for do done eval bash -c cd a= $a ~ \n'.split(' ');
  const property = fc.property(fc.array(fc.constantFrom(...tokens), { maxLength: 30 }), (picked) => {
    expect(lines(`first\n${picked.join(' ')}`)[0]).toBe('first');
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
