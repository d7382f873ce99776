import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

const NEAR_END_PX = 80;

/** Keeps the newest text in view, unless the reader has scrolled up. */
export function useAutoScroll(isLive: boolean): [RefObject<HTMLDivElement | null>, onScroll: () => void] {
  const scroller = useRef<HTMLDivElement>(null);
  const isAtEnd = useRef(true);
  const lastTop = useRef(0);
  const wasLive = useRef(false);
  wasLive.current ||= isLive;
  // Watch the content's size, because the patch loads separately from the task and could push a request out of view.
  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => {
      if (!wasLive.current || !isAtEnd.current || !scroller.current) return;
      scroller.current.scrollTo(0, scroller.current.scrollHeight);
      lastTop.current = scroller.current.scrollTop;
    });
    for (const content of scroller.current?.children ?? []) observer.observe(content);
    return () => observer.disconnect();
  }, []);
  function onScroll() {
    const { scrollHeight = 0, scrollTop = 0, clientHeight = 0 } = scroller.current ?? {};
    // The page's own scroll is reported a frame later, when more may have arrived. Only a move up is the reader's.
    if (scrollHeight - scrollTop - clientHeight < NEAR_END_PX) isAtEnd.current = true;
    else if (scrollTop < lastTop.current) isAtEnd.current = false;
    lastTop.current = scrollTop;
  }
  return [scroller, onScroll];
}
