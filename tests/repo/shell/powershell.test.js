import fc from 'fast-check';
import { parseCommands } from '../../../src/repo/shell/commands.ts';
import { toBash } from '../../../src/repo/shell/powershell/translate.ts';
import { findPublications } from '../../../src/repo/shell/publications.ts';

const parse = (source) => parseCommands(toBash(source).script, '/project');
const find = (source) => findPublications(toBash(source).script, '/project');
const operations = (publications) => publications.map(({ operation }) => operation).join(' ');

test.each([
  ['npm test', 'npm test'],
  ['Remove-Item * -Recurse', 'Remove-Item * -Recurse'],
  ['Git add src\\a.js `\r\n "my dir\\b" # note', "git add src/a.js 'my dir/b'"],
  ['npm test 2>&1 | Select-Object -Last 5', 'npm test 2>&1 | tail -n 5'],
  ['a 2>$null *> logs\\a', 'a 2> /dev/null &> logs/a'],
  ['git --% log a;b $c', "git log 'a;b' '$c'"],
  ['gc -Path a\\b | sls "\\d" | Out-Null', "cat a/b | grep '\\d' | cat > /dev/null"],
  ['Copy-Item -Destination b -Path a -Force', 'cp a b'],
])('%j becomes %j', (source, script) => {
  expect(toBash(source)).toEqual({ script, isComplete: true });
});

test.each([
  ['& "C:\\Program Files\\Git\\cmd\\git.exe" commit &&\n & git push', 'commit push', true],
  ["git commit -m @'\ngit push\n'@", 'commit', true],
  ['git commit -m @"\n"a" $(git push)\n"@', 'push commit', true],
  ['if ($?) { git commit }\nelse { git push } gh pr create', 'commit push pr', true],
  ['git commit; if($LASTEXITCODE -ne 0){ exit 1 }; git push', 'commit push', true],
  ['try { git commit } catch { } finally { git push }', 'commit push', true],
  ['$g = "Git"; $out = & $G commit; echo (git push).Trim()', 'commit push', true],
  ['return git push', 'push', true],
  ['<# git push #> "git commit"', '', true],
  ['foreach ($r in git remote) { git push $r }', 'push', false],
  ['1, 2 | % { git push }', 'push', false],
  ['function Ship { git push }', 'push', false],
  ['git commit @options', 'commit', false],
  ['iex "git push"', 'push', false],
  ['Start-Process git -ArgumentList "push", "origin" -Wait', 'push', false],
  ['& $tool push', '', false],
  ['git commit -m "unclosed', 'commit', false],
])('%j publishes %j (complete: %j)', (source, expected, isComplete) => {
  expect([operations(find(source)), toBash(source).isComplete]).toEqual([expected, isComplete]);
});

test('folders and variables reach later commands', () => {
  const [commit] = find('$Dir = "a\\b"; Set-Location -Path $dir; $env:GIT_DIR="store"; git commit');
  expect(commit).toMatchObject({ cwd: '/project/a/b', env: { GIT_DIR: '/project/a/b/store' } });
});

test.each([
  ['Set-Content -Path d\\f -Value "a`nb" -Encoding utf8', 'a\nb\n', false],
  ["Add-Content d\\f 'a', 'b'", 'a\nb\n', true],
  ["@'\na\n'@ | Out-File d\\f -Append", 'a\n', true],
  ['New-Item d\\f -ItemType File -Value a', 'a', false],
  ['"a" > d\\f', 'a\n', false],
])('%j writes known text', (source, text, append) => {
  const [{ before }] = find(`${source}; git commit`);
  expect(before).toEqual([{ kind: 'write', path: '/project/d/f', text, append }]);
});

test.each([
  'pwsh -NoProfile -Command "Git commit; git push"',
  'powershell.exe -c git commit ";" git push',
  'cmd /c "git commit -m it\'s & git push"',
  'cmd //c git commit -m "a & b" "&&" git push',
])('Bash looks through %j', (source) => {
  expect(operations(findPublications(source, '/project'))).toBe('commit push');
});

const syntax = fc.constantFrom(...'\'"`$@(){}|&;,#<>=\\ \n.a*~', 'if', 'try', 'iex ', '--% ', '$a');

test('any input is translated without throwing', () => {
  fc.assert(
    fc.property(fc.string({ unit: syntax, maxLength: 60 }), (source) => void parse(source)),
    { seed: 1, numRuns: 2000 },
  );
  for (const unit of ['(', '"$(', '{', '$a=', '${', ', ', 'iex '])
    expect(toBash(`git push; ${unit.repeat(20_000)}`).script).toMatch(/^git push/);
});

test('quoted text stays one literal word', () => {
  fc.assert(
    fc.property(fc.string({ unit: syntax }), (text) => {
      for (const quoted of [`'${text.replaceAll("'", "''")}'`, `"${text.replace(/["`$]/g, '`$&')}"`])
        expect(parse(`git commit -m ${quoted}`).map(({ argv }) => argv.slice(3))).toEqual([
          [{ text, known: true }],
        ]);
    }),
    { seed: 1 },
  );
});
