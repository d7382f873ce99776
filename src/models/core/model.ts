import type { AgentName } from './agent-clis.ts';
import type { Provider } from './providers.ts';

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
