import type { VNode } from 'preact';
import type { SpendView } from '../../api.ts';
import { cost, tokens, usd } from '../kit/format.ts';

/** Cost by day, or tokens where no price is known. A day whose cost is not all known has a hatched bar. */
export function SpendChart({ calendar, byDay, total }: SpendView): VNode {
  const isPriced = total.knownCostUsd > 0;
  const format = isPriced ? usd : (amount: number) => tokens({ inputTokens: amount, outputTokens: 0 });
  const amounts = new Map(
    byDay.map((day) => [day.name, isPriced ? day.knownCostUsd : day.inputTokens + day.outputTokens]),
  );
  const top = roundedUp(Math.max(...amounts.values(), 0.02));
  const title = isPriced ? 'Cost per day' : 'Tokens per day';
  return (
    <section class="card padded">
      <h2>{title}</h2>
      <div class="chart">
        <div class="scale" aria-hidden>
          {[top, top / 2, 0].map((amount) => (
            <span key={amount}>{format(amount)}</span>
          ))}
        </div>
        <ol aria-label={title}>
          {calendar.map((day) => {
            const amount = amounts.get(day) ?? 0;
            const spend = isPriced ? byDay.find(({ name }) => name === day) : undefined;
            const isUnknown = spend?.costUsd === null;
            const label = `${dayName(day)}: ${spend ? cost(spend) : format(amount)}`;
            return (
              <li
                key={day}
                aria-label={label}
                data-label={label}
                tabIndex={amount > 0 || isUnknown ? 0 : undefined}
              >
                <span
                  class={isUnknown ? 'unknown' : undefined}
                  style={{ height: `${(100 * amount) / top}%` }}
                />
              </li>
            );
          })}
        </ol>
        <div class="days" aria-hidden>
          <span>{dayName(calendar[0] ?? '')}</span>
          <span>Today</span>
        </div>
      </div>
      {isPriced && total.costUsd === null && (
        <p class="muted small">Hatched days include requests of unknown cost.</p>
      )}
    </section>
  );
}

/** Rounds up so that both the top and the middle of the axis are round numbers. */
function roundedUp(amount: number): number {
  const step = 2 * 10 ** Math.floor(Math.log10(amount));
  return Math.ceil(amount / step) * step;
}

function dayName(day: string): string {
  return new Date(`${day}T00:00`).toLocaleDateString([], { month: 'short', day: 'numeric' });
}
