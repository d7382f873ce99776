import { ollamaBaseUrl } from './ollama-host.ts';
import type { Provider } from './provider.ts';

export interface BuiltIn extends Pick<Provider, 'type' | 'baseUrl' | 'keyVariables'> {
  baseUrlVariable?: string;
  /** Whether the variable may have been set for the host's own model, and not for sidecar. */
  isHostsVariable?: () => boolean;
  /** For a variable that holds something other than a whole address. */
  toBaseUrl?: (value: string) => string;
}

export const BUILT_IN: Record<string, BuiltIn> = {
  openrouter: {
    type: 'openrouter',
    baseUrl: 'https://openrouter.ai/api/v1',
    baseUrlVariable: 'OPENROUTER_BASE_URL',
    keyVariables: ['OPENROUTER_API_KEY'],
  },
  openai: {
    type: 'openai',
    baseUrl: 'https://api.openai.com/v1',
    baseUrlVariable: 'OPENAI_BASE_URL',
    isHostsVariable: () => process.env.SIDECAR_HOST === 'codex',
    keyVariables: ['OPENAI_API_KEY'],
  },
  google: {
    type: 'google',
    baseUrl: 'https://generativelanguage.googleapis.com/v1beta',
    baseUrlVariable: 'GOOGLE_GEMINI_BASE_URL',
    isHostsVariable: () => process.env.SIDECAR_HOST === 'gemini',
    keyVariables: ['GEMINI_API_KEY', 'GOOGLE_GENERATIVE_AI_API_KEY', 'GOOGLE_API_KEY'],
  },
  anthropic: {
    type: 'anthropic',
    baseUrl: 'https://api.anthropic.com/v1',
    baseUrlVariable: 'ANTHROPIC_BASE_URL',
    isHostsVariable: () => true,
    keyVariables: ['ANTHROPIC_API_KEY'],
  },
  deepseek: {
    type: 'openai-compatible',
    baseUrl: 'https://api.deepseek.com/v1',
    baseUrlVariable: 'DEEPSEEK_BASE_URL',
    keyVariables: ['DEEPSEEK_API_KEY'],
  },
  ollama: {
    type: 'openai-compatible',
    baseUrl: 'http://127.0.0.1:11434/v1',
    baseUrlVariable: 'OLLAMA_HOST',
    toBaseUrl: ollamaBaseUrl,
    keyVariables: [],
  },
  lmstudio: { type: 'openai-compatible', baseUrl: 'http://127.0.0.1:1234/v1', keyVariables: [] },
};
