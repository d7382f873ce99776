import { once } from 'node:events';
import net from 'node:net';

/** Variables that point every hosted provider at this address, so that no test can reach a real one. */
export function providersAt(url) {
  return {
    OPENROUTER_BASE_URL: `${url}/api/v1`,
    OPENAI_BASE_URL: `${url}/v1`,
    GOOGLE_GEMINI_BASE_URL: url,
    ANTHROPIC_BASE_URL: url,
    DEEPSEEK_BASE_URL: `${url}/v1`,
  };
}

/** The address of a server that hangs up on everyone. */
export function brokenServer() {
  return addressOf(net.createServer((socket) => socket.destroy()));
}

/** Starts a server on loopback, which does not keep the test run alive. */
export async function addressOf(server) {
  server.unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}
