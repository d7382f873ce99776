import http from 'node:http';
import net from 'node:net';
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
  const tunnels = [];
  const server = http.createServer().on('connect', ({ url }, socket) => {
    tunnels.push(url);
    onTunnel(socket.on('error', () => undefined));
  });
  return { address: await addressOf(server), tunnels };
}

const tunnelTo = (model) => (socket) => {
  socket.write('HTTP/1.1 200 OK\r\n\r\n');
  const server = net.connect(new URL(model.url).port, '127.0.0.1').on('error', () => undefined);
  socket.pipe(server).pipe(socket);
};

describe('a server that hangs up at once is reported as that, not as slow', () => {
  test.each([
    [LIST, 'far could not be reached (it closed the connection)'],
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
    const env = { HTTP_PROXY: spell(address) };
    expect((await sidecar(ASK, { env })).stdout).toBe('Through.');
    expect(tunnels).toEqual(['models.invalid:80']);

    const { stdout, stderr } = await sidecar(LIST, { env });
    expect(stdout).toContain('far/m');
    expect(stderr).not.toContain('Warning');
  });

  test.each([
    ['hangs up', (socket) => socket.destroy(), 'opened no connection'],
    ['wants a login', (socket) => socket.end('HTTP/1.1 407 Login\r\n\r\n'), 'answered with HTTP 407'],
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

  test.each([[LIST], [ASK]])('is refused by %j if it does not speak HTTP', async (args) => {
    const { sidecar } = await userOf(BEHIND_PROXY);
    const { stderr } = await sidecar(args, { env: { https_proxy: 'socks5://127.0.0.1:1' } });
    expect(stderr).toContain('https_proxy is not the address of an HTTP proxy');
  });
});
