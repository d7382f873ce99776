import type { Config } from '../base/config/schema.ts';
import type { Channel } from './ask.ts';
import { findModel } from './catalog/models.ts';

export interface Attempted<T> {
  model: string;
  result: T;
}

interface Trial<T> {
  run: (model: string) => Promise<T>;
  /** Why this result is no answer at all. */
  whyFailed: (result: T) => string | undefined;
  /** The models that are being asked already; a stand-in joins them. */
  taken: Set<string>;
}

/** Asks a model and, if it gives no answer, each of the user's `fallback` models in turn. Every switch is reported. */
export async function withFallback<T>(
  model: string,
  trial: Trial<T>,
  config: Config,
  channel: Channel,
): Promise<Attempted<T>> {
  const result = await trial.run(model);
  const reason = trial.whyFailed(result);
  if (reason === undefined || channel.signal.aborted || channel.whyStop?.()) return { model, result };

  const next = config.fallback
    .map((name) => findModel(config, name)?.name)
    .find((name) => name && !trial.taken.has(name));
  if (!next) return { model, result };
  trial.taken.add(next);
  channel.onEvent({
    type: 'warning',
    warning: `${next} was asked instead of ${model}, which failed: ${reason}`,
  });
  return withFallback(next, trial, config, channel);
}
