import {
  type FinishReason,
  type LanguageModelUsage,
  NoOutputGeneratedError,
  type ProviderMetadata,
  type StepResult,
  streamText,
  type ToolSet,
} from 'ai';
import { redact, redactDeep } from '../../repo/secrets/redact.ts';
import type { EngineRequest, Message } from '../core/engine.ts';
import { messageText, tokensIn } from '../core/messages.ts';
import { type ApiModel, dialectOf } from '../core/model.ts';
import { priceUsd } from '../core/prices.ts';
import { NO_USAGE, type Usage } from '../core/usage.ts';
import { cacheKeyOf, withCacheMarks } from './caching.ts';
import { connect } from './clients/index.ts';
import { checkPromptCount, CutPromptError, type PromptCount } from './cut-prompt.ts';
import { providerOptions } from './options.ts';
import type { Feature } from './quirks.ts';

// The SDK would print its warnings on stdout, which is reserved for our own output.
globalThis.AI_SDK_LOG_WARNINGS = false;

/** Within every model's output limit. Only Anthropic's format requires one, and the SDK guesses high for unknown models. */
const MODEST_OUTPUT_TOKENS = 4096;

const PRELOAD_DELAY_MS = 250;

const PART_SEEN = '[The model wrote this after seeing only a part of the prompt.]';

export type StepRequest = EngineRequest<ApiModel> & { tools: ToolSet; previous?: PromptCount };

export type Step =
  | {
      type: 'finished';
      text: string;
      finishReason: FinishReason;
      calledTools: boolean;
      messages: Message[];
      count: PromptCount;
    }
  | { type: 'broken'; text: string; error: unknown };

/** One request to the model, and the tool calls that it makes. */
export async function runStep(request: StepRequest, without: ReadonlySet<Feature>): Promise<Step> {
  const { model, system, messages, signal, onEvent } = request;
  const report = (activity: string) => onEvent({ type: 'activity', model: model.name, activity });
  const sent: Message[] = [{ role: without.has('system') ? 'user' : 'system', content: system }, ...messages];
  const mayCache = !without.has('caching');
  let text = '';
  let calledTools = false;
  let error: unknown;
  let result: StepResult<ToolSet> | undefined;
  // Loads the price list while the model thinks, rather than between its last word and the result.
  let loading: Promise<unknown> | undefined;
  const preload = setTimeout(() => {
    loading = priceUsd(model, { input: 0, output: 0 });
  }, PRELOAD_DELAY_MS);

  try {
    report('waiting for the model');
    const stream = streamText({
      model: await connect(model, {
        stallSeconds: request.stallSeconds,
        includeUsage: !without.has('usage'),
        tokens: tokensIn(sent),
      }),
      messages: mayCache ? withCacheMarks(sent, model) : sent,
      allowSystemInMessages: true,
      tools: without.has('tools') ? undefined : toolsFor(request),
      maxOutputTokens: without.has('longAnswers') ? MODEST_OUTPUT_TOKENS : undefined,
      providerOptions: providerOptions(
        model,
        without.has('thinking') ? undefined : request.thinking,
        mayCache ? cacheKeyOf(system, messages) : undefined,
      ),
      abortSignal: signal,
      maxRetries: 0,
      onError: (event) => void (error ??= event.error),
      // Each of the stream's own promises, such as `response`, would go through the whole stream once more.
      onStepFinish: (step) => void (result = step),
    });
    for await (const part of stream.fullStream) {
      if (part.type === 'reasoning-delta') report('thinking');
      if (part.type === 'text-delta') {
        text += part.text;
        report('writing');
        onEvent({ type: 'draft', text });
      }
      if (part.type === 'tool-call') {
        calledTools = true;
        report(await redact(`${part.toolName} ${JSON.stringify(part.input)}`));
      }
      if (part.type === 'finish-step') {
        onEvent({
          type: 'usage',
          model: model.name,
          usage: await toUsage(model, part.usage, part.providerMetadata),
        });
      }
    }
    signal.throwIfAborted();
    if (error !== undefined || !result)
      return { type: 'broken', text, error: error ?? new NoOutputGeneratedError() };
    const count = { text: sent.map(messageText).join('\n'), counted: result.usage.inputTokens ?? 0 };
    const prompt = checkPromptCount(model, count, request.previous);
    if (prompt instanceof CutPromptError)
      return { type: 'broken', text: text && `${PART_SEEN}\n\n${text}`, error: prompt };
    if (prompt === 'unknown')
      onEvent({
        type: 'warning',
        warning: `${model.name} gave no real count of tokens, so sidecar could not check that it read the whole prompt.`,
      });
    const replies = await Promise.all(result.response.messages.map(redactReply));
    return {
      type: 'finished',
      text,
      finishReason: result.finishReason,
      calledTools,
      messages: replies,
      count,
    };
  } catch (thrown) {
    return { type: 'broken', text, error: error ?? thrown };
  } finally {
    clearTimeout(preload);
    await loading;
    // What was written before a stream broke is billed, but no count of it arrived.
    if (text && !result && !signal.aborted)
      onEvent({ type: 'usage', model: model.name, usage: { ...NO_USAGE, costUsd: null } });
  }
}

/** Unless it is told not to, the Responses API makes each tool strict, and with that every argument required. */
function toolsFor({ model, tools }: StepRequest): ToolSet {
  if (dialectOf(model) !== 'responses') return tools;
  return Object.fromEntries(Object.entries(tools).map(([name, tool]) => [name, { ...tool, strict: false }]));
}

/** Only text is redacted: signatures and encrypted reasoning must go back to the provider as they came. */
async function redactReply(message: Message): Promise<Message> {
  if (message.role !== 'assistant' || typeof message.content === 'string') return message;
  const parts = message.content.map(async (part) => {
    if (part.type === 'text' || part.type === 'reasoning') return { ...part, text: await redact(part.text) };
    return part.type === 'tool-call' ? { ...part, input: await redactDeep(part.input) } : part;
  });
  return { ...message, content: await Promise.all(parts) };
}

async function toUsage(
  model: ApiModel,
  usage: LanguageModelUsage,
  metadata?: ProviderMetadata,
): Promise<Usage> {
  const { inputTokens: input = 0, outputTokens: output = 0 } = usage;
  const { cacheReadTokens: cacheRead = 0, cacheWriteTokens: cacheWrite } = usage.inputTokenDetails;
  const stated = usage.raw?.cost ?? (metadata?.openrouter?.usage as { cost?: unknown } | undefined)?.cost;
  const listed = async () =>
    input + output > 0 ? priceUsd(model, { input, cacheRead, cacheWrite, output }) : null;
  return {
    inputTokens: input,
    cachedInputTokens: cacheRead,
    outputTokens: output,
    reasoningTokens: usage.outputTokenDetails.reasoningTokens ?? 0,
    costUsd: typeof stated === 'number' ? stated : await listed(),
  };
}
