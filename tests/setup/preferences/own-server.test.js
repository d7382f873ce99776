import path from 'node:path';
import { readFiles } from '../../support/files.js';
import { createHome } from '../../support/home.js';
import { startModel } from '../../support/model.js';
import { brokenServer } from '../../support/providers.js';
import { CTRL_C, CTRL_U, DOWN, ENTER, inTerminal, UP } from '../../support/terminal.js';

const KEY = 'the-right-key';
const MENU = 'Add an API key or a server?';
const ADDRESS = "Your server's address";
/** With no usable model, the server is the last but one of the menu. */
const CHOOSE_SERVER = [MENU, UP + UP + ENTER];
const ACCEPT_THE_REST = [MENU, 'Which model gives', 'Ask me first'].map((text) => [text, ENTER]);

const attempt = (address, key = '') => [
  [ADDRESS, CTRL_U + address + ENTER],
  ['Its key', key + ENTER],
];
const saved = (home) => readFiles(path.dirname(home.configFile));

test('a server with a key is stored, and the picked model answers', async () => {
  const { url, requests } = await startModel(['Hello.'], { models: ['small', 'large'], key: KEY });
  const home = createHome();
  const { exitCode, screen } = await inTerminal(
    home,
    ['setup'],
    [
      CHOOSE_SERVER,
      ...attempt(url),
      ...attempt(url, 'wrong'),
      ...attempt(new URL(url).host, KEY),
      ['Which of its models?', DOWN + ENTER],
      ...ACCEPT_THE_REST,
    ],
  );
  expect(exitCode).toBe(0);
  expect(screen).toContain(`The server at ${url}/v1 needs a key.`);
  expect(screen).toContain(`The server at ${url}/v1 refused the key (HTTP 401).`);
  expect(screen).not.toContain(KEY);
  expect(saved(home)['.env']).toBe(`MY_SERVER_API_KEY=${KEY}\n`);
  expect(JSON.parse(saved(home)['config.json'])).toEqual({
    providers: { 'my-server': { baseUrl: `${url}/v1`, apiKeyEnv: 'MY_SERVER_API_KEY' } },
    aliases: { 'my-server': 'my-server/large' },
    default: 'my-server',
  });

  expect((await home.sidecar(['start', '--prompt', 'Hi?'])).stdout).toBe('Hello.');
  expect(requests[0].body.model).toBe('large');
});

test('a second server, without a key, leaves the first as it is', async () => {
  const { url } = await startModel([]);
  const home = createHome();
  const first = { baseUrl: await brokenServer(), apiKeyEnv: 'MY_SERVER_API_KEY' };
  home.configure({ providers: { 'my-server': first } });
  await inTerminal(
    home,
    ['setup'],
    [
      CHOOSE_SERVER,
      ...attempt(`${url}/v1/chat/completions`),
      ['Which of its models?', ENTER],
      ...ACCEPT_THE_REST,
    ],
  );
  expect(Object.keys(saved(home))).toEqual(['config.json']);
  expect(JSON.parse(saved(home)['config.json'])).toEqual({
    providers: { 'my-server': first, 'my-server-2': { baseUrl: `${url}/v1` } },
    aliases: { 'my-server-2': 'my-server-2/m' },
    default: 'my-server-2',
  });
});

test('a bad address, a broken server and an empty list are each explained, and store nothing', async () => {
  const [empty, broken] = [await startModel([], { models: [] }), await brokenServer()];
  const home = createHome();
  const { screen } = await inTerminal(
    home,
    ['setup'],
    [
      CHOOSE_SERVER,
      [ADDRESS, `ftp://127.0.0.1${ENTER}`],
      ['Expected an address such as', `${CTRL_U}http://me:secret@127.0.0.1${ENTER}`],
      ['without a password', CTRL_U + broken + ENTER],
      ['Its key', ENTER],
      ...attempt(empty.url),
      [ADDRESS, CTRL_U + ENTER],
      [MENU, CTRL_C],
    ],
  );
  expect(screen).toMatch(/The server at \S+ could not be reached.* Check the address/);
  expect(screen).toContain(`The server at ${empty.url}/v1 lists no model.`);
  expect(saved(home)).toEqual({});
});
