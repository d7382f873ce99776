// The public types of the package. The source is checked against them.

export type Status = 'running' | 'complete' | 'error' | 'timeout' | 'aborted' | 'crashed';
export type Severity = 'critical' | 'high' | 'medium' | 'low';
export type Thinking = 'none' | 'minimal' | 'low' | 'medium' | 'high' | 'xhigh';

export interface TaskOptions {
  /** The folder to work in. Default: the current one. */
  project?: string;
  thinking?: Thinking;
  timeoutMinutes?: number;
}

export interface StartOptions extends TaskOptions {
  prompt: string;
  model?: string;
  agent?: string;
}

export interface ReviewOptions extends TaskOptions {
  kind?: string;
  models?: string[];
  focus?: string;
  verify?: boolean;
  fresh?: boolean;
  staged?: boolean;
  base?: string;
  commit?: string;
  paths?: string[];
}

export interface Usage {
  inputTokens: number;
  cachedInputTokens: number;
  outputTokens: number;
  reasoningTokens: number;
  /** Null when the price is unknown. */
  costUsd: number | null;
}

export interface TaskResult {
  taskId: string;
  status: Status;
  /** Empty while it is running. */
  summary: string;
  error?: string;
  usage: Usage;
}

export interface Finding {
  id: string;
  severity: Severity;
  file: string;
  line: number;
  title: string;
  evidence: string;
  scenario: string;
  fix: string;
  foundBy: string[];
}

export interface Report {
  verdict: 'clean' | 'findings' | 'incomplete';
  findings: Finding[];
  dropped: (Finding & { reason: string; unconfirmed?: boolean })[];
  coverage: { complete: boolean; reviewed: string[]; omitted: { file: string; reason: string }[] };
  usage: Usage;
}

/** Starts a task in a process of its own. Rejects on bad input. */
export function start(options: StartOptions): Promise<{ taskId: string }>;

/** Resolves when the task ends, or with it still running when the wait is over. */
export function wait(
  taskId: string,
  options?: { timeoutMs?: number; signal?: AbortSignal },
): Promise<TaskResult>;

/** Reviews a change and waits for the report. */
export function review(options?: ReviewOptions): Promise<Report>;

export interface ToolCallEvent {
  cwd: string;
  /** `Bash` for a shell command in any host; otherwise the host's name for the tool. */
  tool: string;
  command?: string;
  file?: string;
}

export interface TriggerEvent {
  cwd: string;
  skill: string;
  /** What the agent is about to be told. */
  message: string;
}

export interface Reaction {
  /** More text for the agent. */
  context?: string;
  /** Stops the tool call with this reason, or keeps the trigger from firing. */
  deny?: string;
}

/** A tool for the second model. It is on you that it changes nothing. */
export interface ExtensionTool {
  description: string;
  /** JSON Schema. Default: no arguments. */
  parameters?: object;
  run(input: Record<string, unknown>, context: { project: string }): string | Promise<string>;
}

type Handler<Event, Result> = (event: Event) => Result | undefined | Promise<Result | undefined>;

/** The default export of a module in `extensions/`. */
export interface Extension {
  /** `onToolCall` gets only calls whose command or file holds one of these. Without it, every call starts Node. */
  match?: string[];
  onToolCall?: Handler<ToolCallEvent, Reaction>;
  onTrigger?: Handler<TriggerEvent, Reaction>;
  /** Its context is added to the task's summary. */
  onTaskFinished?: Handler<TaskResult & { project: string }, Pick<Reaction, 'context'>>;
  tools?: Record<string, ExtensionTool>;
}
