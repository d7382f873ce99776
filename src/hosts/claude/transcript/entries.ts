import type { Entry, ToolCall } from '../../../models/context/conversation.ts';
import type { Block, Row } from './rows.ts';

/** The model name on replies that Claude Code wrote itself, such as "No response requested." */
const SYNTHETIC_MODEL = '<synthetic>';

// Matches only at the start of a line, so that code and prose which mention these tags are left intact.
const INJECTED = /^<(system-reminder|ide_opened_file|local-command-\w+)>(?:(?!<\1>)[^])*?<\/\1>/gm;
const NOTICE = /^(\[Request interrupted by user|<task-notification>)/;

/** What one row adds to the conversation, oldest first. */
export function entriesOf(row: Row): Entry[] {
  if (row.isMeta || row.message?.model === SYNTHETIC_MODEL) return [];
  const blocks = row.message?.content ?? row.attachment?.prompt ?? [];
  const text = textOf(blocks);
  const time = Date.parse(row.timestamp ?? '') || undefined;
  const entries = [...(text ? textEntriesOf(row, text) : []), ...blocks.flatMap(toolEntriesOf)];
  return entries.map((entry) => ({ ...entry, time }));
}

function textOf(blocks: Block[]): string {
  return blocks
    .flatMap((block) => {
      if (block.type === 'text') return block.text.replace(INJECTED, '');
      return block.type === 'image' || block.type === 'document' ? `[${block.type}]` : [];
    })
    .join('\n')
    .replace(/^\n+/, '')
    .trimEnd();
}

function textEntriesOf(row: Row, text: string): Entry[] {
  if (row.isCompactSummary) return [{ type: 'summary', text }];
  if (row.type === 'assistant') return [{ type: 'assistant', text }];
  return row.type === 'user' || row.type === 'attachment' ? [userEntryOf(row, text)] : [];
}

/** Many "user" rows are Claude Code's own markup, for slash commands, shell commands and notices. */
function userEntryOf(row: Row, text: string): Entry {
  if (text.startsWith('<command-')) {
    return {
      type: 'user',
      text: `${tagContent('command-name', text)} ${tagContent('command-args', text)}`.trim(),
    };
  }
  if (text.startsWith('<bash-input>')) {
    return toolCall(row.uuid, 'Shell, run by the user', { command: tagContent('bash-input', text) });
  }
  if (text.startsWith('<bash-stdout>')) {
    const output = `${tagContent('bash-stdout', text)}\n${tagContent('bash-stderr', text)}`.trim();
    return { type: 'tool-result', callId: row.parentUuid ?? '', text: output, failed: false };
  }
  return { type: NOTICE.test(text) ? 'notice' : 'user', text };
}

function toolEntriesOf(block: Block): Entry[] {
  if (block.type === 'tool_use') return [toolCall(block.id, block.name, block.input)];
  if (block.type !== 'tool_result') return [];
  return [
    {
      type: 'tool-result',
      callId: block.tool_use_id,
      text: textOf(block.content),
      failed: block.is_error ?? false,
    },
  ];
}

function toolCall(id: string, name: string, input: Record<string, unknown>): ToolCall {
  const file = [input.file_path, input.notebook_path, input.path].find((value) => typeof value === 'string');
  const command = typeof input.command === 'string' ? input.command : undefined;
  return { type: 'tool-call', id, name, input, file, command };
}

function tagContent(tag: string, text: string): string {
  return new RegExp(`<${tag}>([^]*?)</${tag}>`).exec(text)?.[1] ?? '';
}
