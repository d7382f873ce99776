import type { Config } from '../base/config/schema.ts';
import type { RequestControls } from './ask.ts';
import { findModel } from './catalog/models.ts';

export interface Attempted<T> {
  model: string;
  result: T;
}

interface FallbackOptions<T> {
  run: (model: string) => Promise<T>;
  /** The reason, if this result is a complete failure. */
  whyFailed: (result: T) => string | undefined;
  /** The models that are being asked already; a fallback model is added when it is tried. */
  taken: Set<string>;
}

/** Asks a model and, if it gives no answer, each of the user's `fallback` models in turn. Every switch is reported. */
export async function withFallback<T>(
  model: string,
  options: FallbackOptions<T>,
  config: Config,
  channel: RequestControls,
): Promise<Attempted<T>> {
  const result = await options.run(model);
  const reason = options.whyFailed(result);
  if (reason === undefined || channel.signal.aborted || channel.whyStop?.()) return { model, result };

  const next = config.fallback
    .map((name) => findModel(config, name)?.name)
    .find((name) => name && !options.taken.has(name));
  if (!next) return { model, result };
  options.taken.add(next);
  channel.onEvent({
    type: 'warning',
    warning: `${next} was asked instead of ${model}, which failed: ${reason}`,
  });
  return withFallback(next, options, config, channel);
}
