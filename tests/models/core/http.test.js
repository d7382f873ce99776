import fs from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import { execa } from 'execa';
import { tempDir } from '../../support/files.js';
import { createProject } from '../../support/project.js';
import { addressOf, brokenServer } from '../../support/providers.js';

const ASK = ['start', '--prompt', 'Well?'];
const LIST = ['models', 'far', '--refresh'];
/** The name is never looked up: only the test's own proxy is given it. */
const BEHIND_PROXY = 'http://models.invalid/v1';

async function userOf(baseUrl) {
  const project = await createProject({ script: ['Through.'] });
  project.home.configure({ default: 'far/m', providers: { far: { baseUrl } } });
  return project;
}

async function startProxy(onTunnel) {
  const [tunnels, logins] = [[], []];
  const server = http.createServer().on('connect', ({ url, headers }, socket) => {
    tunnels.push(url);
    logins.push(headers['proxy-authorization']);
    onTunnel(socket.on('error', () => undefined));
  });
  return { address: await addressOf(server), tunnels, logins };
}

const tunnelTo = (model) => (socket) => {
  socket.write('HTTP/1.1 200 OK\r\n\r\n');
  const server = net.connect(new URL(model.url).port, '127.0.0.1').on('error', () => undefined);
  socket.pipe(server).pipe(socket);
};

describe('a server that hangs up at once is reported as that, not as slow', () => {
  test.each([
    [LIST, 'far could not be reached: it closed the connection.'],
    [ASK, 'far could not be reached at'],
  ])('%j', async (args, message) => {
    const { sidecar } = await userOf(`${await brokenServer()}/v1`);
    expect(await sidecar(args)).toMatchObject({ exitCode: 3, stderr: expect.stringContaining(message) });
  });
});

describe('the proxy that the environment names', () => {
  test.each([
    ['as an address', (address) => address],
    ['as a host and port', (address) => new URL(address).host],
  ])('%s carries the requests, without a warning from Node', async (_, spell) => {
    const { sidecar, model } = await userOf(BEHIND_PROXY);
    const { address, tunnels } = await startProxy(tunnelTo(model));
    const env = { HTTP_PROXY: spell(address), HTTPS_PROXY: 'socks5://not-for-this-request.invalid' };
    expect((await sidecar(ASK, { env })).stdout).toBe('Through.');
    expect(tunnels).toEqual(['models.invalid:80']);

    const { stdout, stderr } = await sidecar(LIST, { env });
    expect(stdout).toContain('far/m');
    expect(stderr).not.toContain('Warning');
  });

  test.each([
    ['hangs up', (socket) => socket.destroy(), 'opened no connection'],
    [
      'wants a login',
      (socket) => socket.end('HTTP/1.1 407 Login\r\n\r\n'),
      'wants a login. Check that HTTP_PROXY has it',
    ],
    ['refuses', (socket) => socket.end('HTTP/1.1 403 No\r\n\r\n'), 'answered with HTTP 403'],
  ])('is named without its password when it %s, and is not flooded', async (_, onTunnel, problem) => {
    const { sidecar } = await userOf(BEHIND_PROXY);
    const { address, tunnels } = await startProxy(onTunnel);
    const env = { HTTP_PROXY: address.replace('//', '//me:open-sesame@') };
    for (const args of [LIST, ASK]) {
      const { exitCode, stderr } = await sidecar(args, { env });
      expect(exitCode).toBe(3);
      expect(stderr).toContain(`the proxy at ${address} ${problem}`);
      expect(stderr).not.toContain('open-sesame');
    }
    expect(tunnels.length).toBeLessThan(20);
  });

  test.each([
    ['me:p%40ss', 'me:p@ss'],
    ['me:100%sure', 'me:100%sure'],
    ['me', 'me:'],
  ])('gets the login %s', async (written, sent) => {
    const { sidecar, model } = await userOf(BEHIND_PROXY);
    const { address, logins } = await startProxy(tunnelTo(model));
    await sidecar(LIST, { env: { HTTP_PROXY: address.replace('//', `//${written}@`) } });
    expect(logins).toEqual([`Basic ${btoa(sent)}`]);
  });

  test('does not keep a command alive by never answering', async () => {
    const { sidecar } = await userOf(BEHIND_PROXY);
    const { address } = await startProxy((socket) => socket.unref());
    expect((await sidecar(LIST, { env: { HTTP_PROXY: address } })).stderr).toContain(
      'did not answer in time',
    );
  });

  test.each([[LIST], [ASK]])('is refused by %j if it does not speak HTTP', async (args) => {
    const { sidecar } = await userOf(BEHIND_PROXY);
    const { stderr } = await sidecar(args, { env: { http_proxy: 'socks5://127.0.0.1:1' } });
    expect(stderr).toContain('http_proxy is not the address of an HTTP proxy');
  });
});

test.each([[LIST], [ASK]])('%j names the remedy for a certificate that is not trusted', async (args) => {
  const pem = `${tempDir()}/server.pem`;
  const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -addext subjectAltName=IP:127.0.0.1';
  const { stdout: certificate } = await execa('openssl', [...request.split(' '), '-keyout', pem]);
  const server = https.createServer({ key: fs.readFileSync(pem), cert: certificate }, (_, response) =>
    response.writeHead(418).end(),
  );
  const { sidecar } = await userOf(`${(await addressOf(server)).replace('http', 'https')}/v1`);
  expect((await sidecar(args)).stderr).toContain('set NODE_EXTRA_CA_CERTS');

  fs.writeFileSync(pem, certificate);
  expect((await sidecar(args, { env: { NODE_EXTRA_CA_CERTS: pem } })).stderr).toContain('418');
});
