import { type Check, ok, warning } from '../../hosts/kit/check.ts';
import type { Model } from '../../models/core/model.ts';
import { findWindow, type Window } from '../../models/core/window.ts';

/** The reviewer's instructions and tools take about 2,000 tokens, and it needs room for a change, a file and its answer. */
const MIN_REVIEW_TOKENS = 8000;

const SOURCES: Record<Window['source'], string> = {
  config: 'by your config',
  server: 'by its server',
  'price list': 'by the price list',
  assumed: 'by assumption, since nothing states it',
};

export async function checkWindow(model: Model): Promise<Check> {
  const { tokens, source } = await findWindow(model);
  const detail = `${model.name} has a window of ${tokens.toLocaleString('en')} tokens, ${SOURCES[source]}.`;
  if (tokens >= MIN_REVIEW_TOKENS) return ok('window', detail);
  return warning('window', `${detail} That is too small to review with.`, {
    remedy:
      source === 'config'
        ? "Raise its provider's contextTokens, or choose another model."
        : 'Load it with 16,000 tokens or more (Context Length in LM Studio, -c for llama.cpp, --max-model-len for vLLM), or choose another model.',
  });
}
