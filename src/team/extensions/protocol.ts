export const HANDLERS = ['onToolCall', 'onTrigger', 'onTaskFinished'] as const;
export type HandlerName = (typeof HANDLERS)[number];

export type ExtensionRequest =
  | { type: 'describe' }
  | { type: 'event'; handler: HandlerName; event: object }
  | { type: 'tool'; name: string; input: Record<string, unknown> };

/** Is told of an extension that was skipped. The cause is in the fault log. */
export type OnFault = (file: string) => void;
