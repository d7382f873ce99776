import type { Command } from 'commander';
import { loadConfig } from '../../base/config/load.ts';
import { count } from '../../base/text/plain.ts';
import { paragraphs } from '../../base/text/template.ts';
import { formatUsd } from '../../models/core/usage.ts';
import { spentTodayUsd } from '../../tasks/spend/budget.ts';
import { type SpendRow, type SpendTotal, summariseSpend } from '../../tasks/spend/summary.ts';
import { wholeNumber } from '../terminal/options.ts';
import { print, printJson } from '../terminal/output.ts';
import { table } from '../terminal/table.ts';

/** The spend log is kept for about this many days. */
const MAX_DAYS = 400;

export function define(command: Command): void {
  command
    .option('--days <n>', 'how far back', wholeNumber, 30)
    .option('--json', 'print as JSON')
    .action(({ days, json }: { days: number; json?: boolean }) => {
      const summary = summariseSpend(Math.min(days, MAX_DAYS));
      const { dailyUsd, hourlyRuns } = loadConfig().budget;
      const spent = spentTodayUsd();
      if (json) {
        printJson({ ...summary, budget: { dailyUsd, hourlyRuns, spentTodayUsd: spent } });
        return;
      }

      const rows = [
        ...block('DAY', summary.byDay),
        [],
        ...block('MODEL', summary.byModel),
        [],
        ...block('TRIGGER', summary.byTrigger),
      ];
      const limits = `Automatic runs stop at ${formatUsd(dailyUsd)} a day (known so far today: ${formatUsd(spent)}) or ${hourlyRuns} an hour.`;
      print(
        paragraphs(
          summary.total.tasks > 0 ? table(rows) : `No model was asked in the last ${count(days, 'day')}.`,
          limits,
        ),
      );
    });
}

function block(heading: string, rows: SpendRow[]): string[][] {
  const cells = ({
    name,
    tasks,
    inputTokens,
    cachedInputTokens,
    outputTokens,
    reasoningTokens,
  }: SpendRow) => [
    name,
    ...[tasks, inputTokens, cachedInputTokens, outputTokens, reasoningTokens].map((amount) =>
      amount.toLocaleString('en'),
    ),
  ];
  return [
    [heading, 'TASKS', 'IN', 'CACHED', 'OUT', 'REASONING', 'COST'],
    ...rows.map((row) => [...cells(row), costOf(row)]),
  ];
}

function costOf({ costUsd, knownCostUsd }: SpendTotal): string {
  if (costUsd !== null) return formatUsd(costUsd);
  return knownCostUsd > 0 ? `${formatUsd(knownCostUsd)} + unknown` : 'unknown';
}
