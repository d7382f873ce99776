import * as z from 'zod';
import { loadConfig } from '../../../base/config/load.ts';
import { paragraphs } from '../../../base/text/template.ts';
import type { Reply } from '../../kit/events.ts';
import { SESSION_KEY } from '../conversations.ts';
import type { Hook, Setup } from '../loader.ts';
import { afterTool, beforeCommand, beforeMcpTool, type Payload } from '../payloads.ts';
import type { PluginInput, PromptSettings, ToolCall, ToolResult } from '../plugin-api.ts';
import { runHook } from '../run-hooks.ts';
import { partsSchema, typedText } from '../transcript.ts';
import { logErrors } from './log-errors.ts';
import { Sessions } from './sessions.ts';

/** OpenCode prefixes each tool's name with the server's name. */
const STARTS_TASK = /^sidecar_sidecar_(start|review|continue|resume)$/;

const HOOK_FAILED = 'Sidecar: not checked: this call (its hook did not finish). Run `sidecar doctor`.';

interface Turn {
  settings: PromptSettings;
  /** Only a turn that the user started may be followed by one of ours, so ours cannot loop. */
  byUser: boolean;
  ended: boolean;
}

/** Turns what happens in OpenCode into calls of the hooks, and their replies into what OpenCode can do. */
export class Bridge {
  private readonly directory: string;
  private readonly sessions: Sessions;
  private readonly hooks: Setup['hooks'];
  /** The latest turn of each session. */
  private readonly turns = new Map<string, Turn>();
  private readonly reminders = new Map<string, string>();
  /** What a hook said of the latest prompt of each session. It holds for that turn. */
  private readonly promptNotes = new Map<string, string>();
  /** What a hook said before a command, by call id. It can reach the agent only together with the command's result. */
  private readonly pendingNotes = new Map<string, string | undefined>();
  /** The sessions and events whose failure has been reported. */
  private readonly failures = new Set<string>();

  constructor({ client, directory }: PluginInput, hooks: Setup['hooks']) {
    this.directory = directory;
    this.sessions = new Sessions(client);
    this.hooks = hooks;
  }

  async startTurn(id: string, { agent, model, variant }: PromptSettings, parts: unknown): Promise<void> {
    const isFirst = !this.turns.has(id);
    const settings = { agent, model, variant: variant ?? model?.variant };
    const text = typedText(partsSchema.parse(parts));
    this.turns.set(id, { settings, byUser: text !== undefined, ended: false });
    this.promptNotes.delete(id);
    if ((await this.sessions.conversationOf(id)).agentId) return;
    const reminder = isFirst && (await this.ask(id, { hook_event_name: 'SessionStart' }));
    if (reminder) this.reminders.set(id, reminder.text);
    const note = text && (await this.ask(id, { hook_event_name: 'UserPromptSubmit', prompt: text }));
    if (note) this.promptNotes.set(id, note.text);
  }

  remindersFor(id: string): string[] {
    return [this.reminders.get(id), this.promptNotes.get(id)].filter((text) => text !== undefined);
  }

  /** Gives the reason to hold the call, if there is one. */
  async beforeTool(call: ToolCall): Promise<string | undefined> {
    if (STARTS_TASK.test(call.tool)) await this.attachCaller(call);
    const payload = beforeCommand(call, this.directory) ?? beforeMcpTool(call);
    const reply = payload && (await this.ask(call.sessionID, payload));
    if (reply?.effect !== 'inform') return reply?.text;
    this.pendingNotes.set(call.callID, reply.text);
    return undefined;
  }

  async afterTool(call: ToolCall, result: ToolResult): Promise<void> {
    const texts = [this.pendingNotes.get(call.callID)];
    this.pendingNotes.delete(call.callID);
    for (const payload of afterTool(call, result, this.directory))
      texts.push((await this.ask(call.sessionID, payload))?.text);
    if (texts.some(Boolean)) result.output = paragraphs(result.output, ...texts);
  }

  /** A plugin cannot delay the end of a turn, so a hook's reply starts a new turn. */
  async endTurn(id: string): Promise<void> {
    const turn = this.turns.get(id);
    if (!turn || turn.ended) return;
    turn.ended = true;
    if ((await this.sessions.conversationOf(id)).agentId) return;

    const mayGoOn = turn.byUser && (await this.endedNormally(id));
    const payload = { hook_event_name: 'Stop', stop_hook_active: !mayGoOn };
    for (const hook of this.hooksFor(payload)) {
      if (hook.asyncRewake && !mayGoOn) continue;
      if (hook.asyncRewake && loadConfig().autoSkills.review.mode === 'auto')
        await logErrors(() => this.sessions.snapshot(id));
      const reply = await this.run(hook, id, payload);
      if (reply && mayGoOn) await this.sessions.wake(id, reply.text, (this.turns.get(id) ?? turn).settings);
    }
  }

  /** False if the turn ended with an error, an interrupt or a permission that the user refused. */
  private async endedNormally(id: string): Promise<boolean> {
    const last = (await this.sessions.messages(id, 1)).at(-1)?.info;
    return last?.finish !== undefined && last.finish !== 'tool-calls' && !last.error;
  }

  private async attachCaller({ sessionID, args }: ToolCall): Promise<void> {
    args._meta = { [SESSION_KEY]: sessionID };
    if (args.includeContext !== false)
      await this.sessions.snapshot(z.string().min(1).catch(sessionID).parse(args.parentSession));
  }

  private async ask(id: string, payload: Payload): Promise<Reply['agent']> {
    const [hook] = this.hooksFor(payload);
    return hook && this.run(hook, id, payload);
  }

  /** The hook could not be started, or passed its time limit. */
  private reportFailure(id: string, { hook_event_name: event }: Payload): Reply {
    const key = `${id} ${event}`;
    if (this.failures.has(key)) return {};
    this.failures.add(key);
    return {
      user: HOOK_FAILED,
      agent: event === 'Stop' ? undefined : { effect: 'inform', text: HOOK_FAILED },
    };
  }

  private hooksFor({ hook_event_name: event }: Payload): Hook[] {
    return this.hooks[event]?.flatMap((group) => group.hooks) ?? [];
  }

  private async run(hook: Hook, id: string, payload: Payload): Promise<Reply['agent']> {
    // The gate must work even where OpenCode does not say whose session this is.
    const conversation = (await logErrors(() => this.sessions.conversationOf(id))) ?? { sessionId: id };
    const reply = await logErrors(() => runHook(hook, conversation, { cwd: this.directory, ...payload }));
    const { agent, user } = reply ?? this.reportFailure(id, payload);
    if (user) this.sessions.tellUser(user);
    return agent;
  }
}
