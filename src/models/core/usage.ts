import * as z from 'zod';

export const usageSchema = z.object({
  /** Cached tokens included. */
  inputTokens: z.number(),
  cachedInputTokens: z.number(),
  /** Reasoning tokens included. */
  outputTokens: z.number(),
  reasoningTokens: z.number(),
  /** Null when any part of the cost is unknown: unknown is not free. */
  costUsd: z.number().nullable(),
});

export type Usage = z.infer<typeof usageSchema>;

export const NO_USAGE: Usage = {
  inputTokens: 0,
  cachedInputTokens: 0,
  outputTokens: 0,
  reasoningTokens: 0,
  costUsd: 0,
};

export function addUsage(a: Usage, b: Usage): Usage {
  return {
    inputTokens: a.inputTokens + b.inputTokens,
    cachedInputTokens: a.cachedInputTokens + b.cachedInputTokens,
    outputTokens: a.outputTokens + b.outputTokens,
    reasoningTokens: a.reasoningTokens + b.reasoningTokens,
    costUsd: a.costUsd === null || b.costUsd === null ? null : a.costUsd + b.costUsd,
  };
}

export function formatUsage({ inputTokens, cachedInputTokens, outputTokens, costUsd }: Usage): string {
  const cached = cachedInputTokens > 0 ? ` (${cachedInputTokens.toLocaleString('en')} cached)` : '';
  const tokens = `${inputTokens.toLocaleString('en')} tokens in${cached}, ${outputTokens.toLocaleString('en')} out`;
  return `${tokens}, ${costUsd === null ? 'cost unknown' : formatUsd(costUsd)}`;
}

export function formatUsd(amount: number): string {
  if (amount > 0 && amount < 0.0001) return 'under $0.0001';
  return `$${amount.toFixed(amount > 0 && amount < 0.1 ? 4 : 2)}`;
}
