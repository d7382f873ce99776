import { findSecrets } from '../../../src/repo/secrets/detect/index.ts';
import { WINDOW_LENGTH } from '../../../src/repo/secrets/detect/windows.ts';
import { redact } from '../../../src/repo/secrets/redact.ts';
import { randomText, SECRETS } from '../../support/secrets.js';

const huge = (unit) => unit.repeat(Math.ceil(4_600_000 / unit.length));
const certainIn = async (text) =>
  (await findSecrets([text]))[0].filter(({ confidence }) => confidence === 'certain');

test.each([
  ['base64', randomText('image', 999)],
  ['hex', '0a1b2c3d'],
  ['one letter', 'a'],
  ['backslashes', '\\'],
  ['minified code', 'function(e){return e.key=t.token||"a"};'],
])('tokens before, inside and after a huge line of %s are found and redacted', async (_, unit) => {
  const { github, npm, aws } = SECRETS;
  const text = `${github}\n${huge(unit)} ${npm} ${unit}\n${aws}\n`;
  const starts = (await certainIn(text)).map(({ spans }) => spans[0].start);
  expect(starts).toEqual([github, npm, aws].map((token) => text.indexOf(token)));
  const redacted = await redact(text);
  expect([github, npm, aws].filter((token) => redacted.includes(token))).toEqual([]);
});

test.each(['github', 'privateKey'])('a %s across the edge of a window is found once, whole', async (name) => {
  const [{ spans }] = await certainIn(SECRETS[name]);
  for (const before of [0, 1, 20, 100, 500]) {
    const offset = WINDOW_LENGTH - before;
    const found = await certainIn(`${' '.repeat(offset)}${SECRETS[name]}\n`);
    expect(found.map((secret) => secret.spans)).toEqual([
      spans.map(({ start, end }) => ({ start: start + offset, end: end + offset })),
    ]);
  }
});

test('a secret that is longer than a window is redacted to its end', async () => {
  const redacted = await redact(`API_TOKEN=${huge(randomText('long', 999))} next`);
  expect(redacted.slice(0, 100)).toBe('API_TOKEN=[REDACTED:token] next');
});
