import type { AgentName } from './agent-clis.ts';
import type { Provider } from './provider.ts';

export type Model = ApiModel | CliModel;

export interface ApiModel {
  kind: 'api';
  /** `provider/id`, whatever alias led here. */
  name: string;
  id: string;
  provider: Provider;
}

export interface CliModel {
  kind: 'cli';
  /** `cli/<agent>` or `cli/<agent>/<id>`. */
  name: string;
  /** Undefined for the model that the agent would choose itself. */
  id?: string;
  agent: AgentName;
  /** The path of its executable. */
  program: string;
}

/** The address or the program that receives a request to this model. */
export function destinationOf(model: Model): string {
  return model.kind === 'api' ? model.provider.baseUrl : model.program;
}

/** The API that a model is spoken to in. One cloud may have several. */
export type Dialect = 'responses' | 'chat' | 'azure-chat' | 'openrouter' | 'anthropic' | 'google' | 'bedrock';

export function dialectOf(model: ApiModel): Dialect {
  const { type, query = '' } = model.provider;
  switch (type) {
    case 'openai':
      return 'responses';
    case 'openai-compatible':
      return 'chat';
    case 'azure':
      // An address with a dated version is for the older API, which has an endpoint for each deployment.
      return /\bapi-version=\d/.test(query) ? 'azure-chat' : 'responses';
    case 'vertex':
      return isClaude(model) ? 'anthropic' : 'google';
    default:
      return type;
  }
}

export function isClaude({ id }: ApiModel): boolean {
  return /claude|anthropic/.test(id);
}
