import type { VNode } from 'preact';
import type { SpendView } from '../../api.ts';
import { useLive } from '../kit/client.ts';
import { cost, tokens, usd } from '../kit/format.ts';
import { Empty, Notice, Sheet } from '../kit/parts.tsx';
import { SpendChart } from './spend-chart.tsx';

export function Spend(): VNode {
  const { data, error } = useLive<SpendView>('spend');
  return (
    <Sheet title="Spend" lead="What second opinions cost in the last 30 days." error={error}>
      {data?.total.tasks === 0 ? (
        <Empty title="Nothing spent">
          Once a model has been asked, its cost shows here by day, model and trigger.
        </Empty>
      ) : (
        data && <Figures {...data} />
      )}
    </Sheet>
  );
}

function Figures(spend: SpendView): VNode {
  const { total, byDay, calendar, dailyBudgetUsd } = spend;
  const today = byDay.find(({ name }) => name === calendar.at(-1));
  const figures: [label: string, value: string][] = [
    [`Today, of ${usd(dailyBudgetUsd)}`, today ? cost(today) : usd(0)],
    [`${spend.days} days`, cost(total)],
    ['Tasks', total.tasks.toLocaleString('en')],
    ['Tokens', tokens(total)],
  ];
  return (
    <>
      <dl class="figures">
        {figures.map(([label, value]) => (
          <div key={label} class="card">
            <dt class="muted">{label}</dt>
            <dd class={value.includes('+') ? 'long' : undefined}>{value}</dd>
          </div>
        ))}
      </dl>
      <SpendChart {...spend} />
      {total.costUsd === null && (
        <Notice
          tone="neutral"
          text="Some models have no known price. Their tokens are counted; their cost is not."
        />
      )}
      <Breakdown heading="Model" rows={spend.byModel} />
      <Breakdown heading="Trigger" rows={spend.byTrigger} />
    </>
  );
}

function Breakdown({ heading, rows }: { heading: string; rows: SpendView['byModel'] }): VNode {
  return (
    <div class="card">
      <table class="breakdown">
        <thead>
          <tr>
            {[heading, 'Tasks', 'Tokens', 'Cost'].map((name) => (
              <th key={name}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row.name}>
              <td>{row.name}</td>
              <td>{row.tasks}</td>
              <td>{tokens(row)}</td>
              <td>{cost(row)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
