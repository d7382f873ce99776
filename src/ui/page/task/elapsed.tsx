import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { TaskRow } from '../../api.ts';
import { duration } from '../kit/format.ts';

/** More often than the display changes, so that no second is skipped. */
const TICK_MS = 250;

/** How long a task took or, ticking, how long it has been running. */
export function Elapsed({ task: { status, createdAt, elapsedSeconds } }: { task: TaskRow }): VNode {
  const isRunning = status === 'running';
  const [ticked, setTicked] = useState<number>();
  useEffect(() => {
    if (!isRunning) return undefined;
    const tick = () => setTicked(Math.max(0, Math.round((Date.now() - Date.parse(createdAt)) / 1000)));
    const timer = setInterval(tick, TICK_MS);
    return () => clearInterval(timer);
  }, [isRunning, createdAt]);
  return <span class="elapsed">{duration(isRunning ? (ticked ?? elapsedSeconds) : elapsedSeconds)}</span>;
}
