import { agentSetup } from './agents.js';
import { startModel } from './model.js';

const running = [];

afterEach(() => Promise.all(running.splice(0).map((server) => (server.kill('SIGKILL'), server))));

/**
 * Prepares the real OpenCode in a throwaway `home`. `start(cwd)` runs it as the server that its screens talk to.
 * Its model takes the `steps` given to `say` in order, and then says "Done." `turns` are the model's requests.
 */
export async function prepareOpencode(home) {
  const pending = [];
  const turns = [];
  const model = await startModel((request) => {
    // Requests without tools are the host's own side questions, such as a title.
    if (!request.body.tools?.length) return 'OK';
    turns.push(request);
    return pending.shift() ?? 'Done.';
  });
  const { program, files, env } = agentSetup('opencode', model);
  // OpenCode gives a model named like this one apply_patch in place of edit and write.
  files['.config/opencode/opencode.json'].provider.loopback.models['gpt-5'] = {};
  home.write(files);

  async function start(cwd, moreEnv) {
    const args = ['serve', '--hostname', '127.0.0.1', '--port', '0'];
    const server = home.run(program, args, { cwd, env: { ...env, ...moreEnv } });
    running.push(server);
    const url = await addressOf(server);
    async function api(route, body) {
      const post = body && { method: 'POST', body: JSON.stringify(body) };
      const response = await fetch(url + route, { ...post, headers: { 'content-type': 'application/json' } });
      if (!response.ok) throw new Error(`${route}: ${await response.text()}`);
      return response.json();
    }
    return { api, newSession: async () => sessionOf(api, (await api('/session', {})).id) };
  }

  function sessionOf(api, id) {
    const turn = async (route, body, steps) => {
      pending.push(...steps);
      await api(`/session/${id}/${route}`, body);
      return turns.at(-1);
    };
    return {
      id,
      say: (text, steps = [], settings = {}) =>
        turn('message', { ...settings, parts: [{ type: 'text', text }] }, steps),
      command: (command, words, steps) => turn('command', { command, arguments: words }, steps),
    };
  }

  /** Resolves with the first request that holds `text`. */
  async function heard(text) {
    const find = () => turns.find((request) => request.text.includes(text));
    while (!find()) await model.asked(model.requests.length + 1);
    return find();
  }

  return { start, turns, heard };
}

function addressOf(server) {
  return new Promise((resolve, reject) => {
    server.stdout.on('data', (chunk) => {
      const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(chunk) ?? [];
      if (url) resolve(url);
    });
    server.then(({ stderr }) => reject(new Error(`OpenCode ended before it listened.\n${stderr}`)));
  });
}
