import type { Config } from '../../base/config/schema.ts';
import { isJsonObject } from '../../base/files/json.ts';
import { oneLine } from '../../base/text/plain.ts';
import { fill } from '../../base/text/template.ts';
import type { EventOf } from '../../hosts/kit/events.ts';
import { shellQuote } from '../../hosts/kit/launch.ts';
import { addedText, type FileChange } from '../../repo/git/change.ts';
import { checkCommand, type Publishing } from './command.ts';
import TOOL from './messages/tool.md';
import { CHECKED, type Gap, type Outcome, outcomeOf } from './outcome.ts';
import { findSecretsIn, heldLine, reportHits } from './secrets.ts';

// hooks/pre-tool-use.sh must start Node for every name that these accept.
const PUBLISHES = /push|commit|(pull|merge)_?request|_[pm]r$|gist|snippet|blob/i;
const WRITES_FILE = /(create|update|write|add|put|upload)\w*_?files?/i;
const ONLY_READS = /(^|[_:])(get|list|read|search|view|download)[_A-Z]|_read$/;
/** Some hosts put the server's name before the tool's with one underscore, as in `search_hub_push_files`. */
const WRITES = /(^|_)(push|create|update)_/;
const LOCAL_GIT = /git_?(commit|push)$/i;

const REMOTE_KEYS = ['owner', 'repo', 'repository', 'project_id', 'projectId', 'branch'];
const NAME_KEYS = ['path', 'file_path', 'filePath', 'filename'];
const FOLDER_KEYS = ['repo_path', 'path', 'directory', 'cwd'];

/** The secret scan of an MCP tool that publishes: its input, or for a git server's tool the repository. */
export async function checkMcpTool(
  event: EventOf<'before-mcp-tool'>,
  config: Config,
): Promise<{ outcome: Outcome; publishing?: Publishing }> {
  const { tool, input, cwd } = event;
  const isRemoteWrite = WRITES_FILE.test(tool) && REMOTE_KEYS.some((key) => key in input);
  const ownName = tool.split('__').at(-1) ?? tool;
  const onlyReads = ONLY_READS.test(ownName) && !WRITES.test(ownName);
  if (onlyReads || !(PUBLISHES.test(tool) || isRemoteWrite)) return { outcome: CHECKED };

  const gaps: Gap[] = [];
  const change = { root: cwd, label: `the input of ${tool}`, files: textsIn(input, 'input') };
  const secrets = await findSecretsIn([change], config, gaps);
  const hits = [...secrets.hits, ...secrets.newlyAllowed];
  if (hits.length > 0) {
    const text = fill(TOOL, { tool: oneLine(tool, 80), hits: await reportHits(hits) });
    const line = heldLine(hits, oneLine(ownName, 80));
    return { outcome: outcomeOf({ effect: 'deny', line, text }, gaps) };
  }

  const operation = LOCAL_GIT.exec(tool)?.[1]?.toLowerCase();
  if (!operation) return { outcome: outcomeOf(undefined, gaps) };
  const command = `git -C ${shellQuote(firstText(input, FOLDER_KEYS) ?? '.')} ${operation}`;
  return checkCommand({ ...event, type: 'before-command', command }, config);
}

/** Each string as a file. It is named by its key, or for a file's content by the path that stands beside it. */
function textsIn(value: unknown, name: string): FileChange[] {
  if (typeof value === 'string') return [value, ...decoded(value)].map((text) => addedText(name, text));
  if (Array.isArray(value)) return value.flatMap((item) => textsIn(item, name));
  if (!isJsonObject(value)) return [];
  const file = firstText(value, NAME_KEYS);
  return Object.entries(value).flatMap(([key, item]) =>
    textsIn(item, /content/i.test(key) ? (file ?? name) : key),
  );
}

/** Several forges take a file's content as base64. */
function decoded(text: string): string[] {
  const isBase64 = text.length >= 24 && !/[^A-Za-z\d+/=\r\n]/.test(text);
  return isBase64 ? [Buffer.from(text, 'base64').toString()] : [];
}

function firstText(input: Record<string, unknown>, keys: string[]): string | undefined {
  return keys.map((key) => input[key]).find((value) => typeof value === 'string');
}
