import type { ComponentChildren, VNode } from 'preact';
import type { Finding } from '../../api.ts';
import { Markdown } from './markdown.tsx';

export type Tone = 'neutral' | 'accent' | 'good' | 'warning' | 'bad';

export const SEVERITY_TONES: Record<Finding['severity'], Tone> = {
  critical: 'bad',
  high: 'bad',
  medium: 'warning',
  low: 'neutral',
};

export function Badge({ tone = 'neutral', children }: { tone?: Tone; children: ComponentChildren }): VNode {
  return <span class={`badge ${tone}`}>{children}</span>;
}

export function Notice({ text, tone = 'bad' }: { text?: string; tone?: Tone }): VNode | null {
  if (!text) return null;
  return (
    <div class={`notice ${tone}`} role="alert">
      <Markdown text={text} />
    </div>
  );
}

export function Empty(props: { title: string; command?: string; children: ComponentChildren }): VNode {
  return (
    <div class="empty">
      <img src="/icon.svg" alt="" width={44} height={44} />
      <h2>{props.title}</h2>
      <p>{props.children}</p>
      {props.command && <pre>{props.command}</pre>}
    </div>
  );
}

export function Sheet(props: {
  title: string;
  lead: string;
  error?: string;
  children: ComponentChildren;
}): VNode {
  return (
    <main class="sheet">
      <div class="column">
        <header>
          <h1>{props.title}</h1>
          <p class="muted">{props.lead}</p>
        </header>
        <Notice text={props.error} />
        {props.children}
      </div>
    </main>
  );
}
