import * as z from 'zod';
import type { Conversation } from '../../kit/events.ts';
import type { Client, PromptSettings } from '../plugin-api.ts';
import { takeSnapshot } from '../snapshot.ts';
import { activeMessages, messagesSchema, type Message } from '../transcript.ts';

const TOAST_MS = 15_000;

const infoSchema = z.object({
  parentID: z.string().optional(),
  revert: z.object({ messageID: z.string() }).optional(),
});

/** What we ask of OpenCode about its sessions. A subagent has a session of its own, below its parent's. */
export class Sessions {
  private readonly client: Client;
  private readonly conversations = new Map<string, Conversation>();

  constructor(client: Client) {
    this.client = client;
  }

  async conversationOf(id: string): Promise<Conversation> {
    const known = this.conversations.get(id);
    if (known) return known;
    const parent = (await this.info(id))?.parentID;
    const conversation = parent
      ? { sessionId: (await this.conversationOf(parent)).sessionId, agentId: id }
      : { sessionId: id };
    this.conversations.set(id, conversation);
    return conversation;
  }

  /** Oldest first. `limit` keeps the newest. */
  async messages(id: string, limit?: number): Promise<Message[]> {
    const { data } = await this.client.session.messages({
      path: { id },
      query: limit ? { limit } : undefined,
    });
    return messagesSchema.parse(data);
  }

  async snapshot(id: string): Promise<void> {
    await takeSnapshot(await this.conversationOf(id), async () =>
      activeMessages(await this.messages(id), (await this.info(id))?.revert?.messageID),
    );
  }

  /** Starts another turn. The text is marked as not the user's. */
  async wake(id: string, text: string, settings: PromptSettings): Promise<void> {
    const parts = [{ type: 'text', text, synthetic: true }];
    await this.client.session.promptAsync({ path: { id }, body: { ...settings, parts } });
  }

  /** Shows a toast. In a headless run that fails, and the failure is ignored. */
  tellUser(message: string): void {
    this.client.tui
      .showToast({ body: { message, variant: 'warning', duration: TOAST_MS } })
      .catch(() => undefined);
  }

  private async info(id: string): Promise<z.infer<typeof infoSchema> | undefined> {
    return infoSchema.safeParse((await this.client.session.get({ path: { id } })).data).data;
  }
}
