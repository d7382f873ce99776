import { useEffect, useState } from 'preact/hooks';

const POLL_MS = 1500;
const changes = new EventTarget();

/** Moves the token out of the address, so that it stays out of bookmarks and screen shares. */
export function takeToken(): void {
  const given = new URLSearchParams(location.hash.slice(1));
  const [token, task] = [given.get('token'), given.get('task')];
  if (!token) return;
  localStorage.setItem('token', token);
  history.replaceState(null, '', task ? `#/tasks/${task}` : '#/tasks');
}

export interface Live<T> {
  data?: T;
  error?: string;
}

/** What the server has at `path`, read again at intervals and after each action. */
export function useLive<T>(path: string, intervalMs: (data?: T) => number = () => POLL_MS): Live<T> {
  const [live, setLive] = useState<Live<T>>({});
  useEffect(() => {
    let timer: number | undefined;
    let newest = 0;
    let shown: string | undefined;
    let data: T | undefined;

    async function read() {
      clearTimeout(timer);
      const turn = ++newest;
      const answer = await request(path);
      if (turn !== newest) return;
      if (answer.text !== undefined && answer.text !== shown) data = JSON.parse(answer.text) as T;
      if (answer.error ?? answer.text !== shown) setLive({ data, error: answer.error });
      shown = answer.text;
      timer = window.setTimeout(refresh, answer.error ? POLL_MS : intervalMs(data));
    }
    const refresh = () => void read();

    refresh();
    changes.addEventListener('change', refresh);
    return () => {
      newest++;
      clearTimeout(timer);
      changes.removeEventListener('change', refresh);
    };
  }, [path]);
  return live;
}

export interface Action {
  /** Resolves to whether it worked. */
  send: (path: string, body?: object) => Promise<boolean>;
  busy: boolean;
  error?: string;
}

export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'send'>>({ busy: false });
  async function send(path: string, body: object = {}) {
    setState({ busy: true });
    const { error } = await request(path, { method: 'POST', body: JSON.stringify(body) });
    setState({ busy: false, error });
    changes.dispatchEvent(new Event('change'));
    return error === undefined;
  }
  return { ...state, send };
}

async function request(path: string, init?: RequestInit): Promise<{ text?: string; error?: string }> {
  const headers = { authorization: `Bearer ${localStorage.getItem('token') ?? ''}` };
  try {
    const response = await fetch(`/api/${path}`, { ...init, headers });
    return response.ok ? { text: await response.text() } : ((await response.json()) as { error: string });
  } catch {
    return { error: 'The server has stopped. Run `sidecar ui` to open the page again.' };
  }
}
