import { keysFile } from '../../base/config/keys.ts';
import { type AgentName, AGENTS, findAgent } from '../core/agent-clis.ts';
import { isUsable, whyBlocked } from '../core/credentials.ts';
import type { Model } from '../core/model.ts';
import type { Provider } from '../core/provider.ts';
import type { Route } from './routes.ts';

const NPM_PACKAGES: Record<AgentName, string> = {
  codex: '@openai/codex',
  gemini: '@google/gemini-cli',
  claude: '@anthropic-ai/claude-code',
  opencode: 'opencode-ai',
};

/** The route's model, if the user has its key or its program. */
export function usableModelAt(route: Route): Model | undefined {
  if (route.kind === 'api') return isUsable(route.provider) ? route : undefined;
  const program = findAgent(route.agent);
  return program ? { ...route, program } : undefined;
}

/** How to make any of these routes usable, as the rest of a sentence that starts with the model's name. */
export function missingRemedy(routes: Route[]): string {
  const providers = routes.flatMap((route) => (route.kind === 'api' ? [route.provider] : []));
  const blocked = providers.map(whyBlocked).find(Boolean);
  if (blocked) return `cannot be used. ${blocked}`;
  const logins = providers.flatMap(({ cloud }) => cloud?.loginRemedy ?? []);
  const installs = routes.flatMap((route) => (route.kind === 'cli' ? [installation(route.agent)] : []));
  return providers.length === 0
    ? `needs an agent CLI that is not on the PATH. Install ${installs.join(' or ')}.`
    : `needs a key. ${[keyRemedy(providers), ...logins, ...installs.map((each) => `install ${each}`)].join(', or ')}.`;
}

export function keyRemedy(providers: Provider[]): string {
  const variables = providers.flatMap(({ keyVariables }) => keyVariables.slice(0, 1));
  return `Set ${variables.join(' or ')} in the environment or in ${keysFile()}`;
}

function installation(agent: AgentName): string {
  return `${AGENTS[agent].label} (\`npm install -g ${NPM_PACKAGES[agent]}\`) and sign in to it`;
}
