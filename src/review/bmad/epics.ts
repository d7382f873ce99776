import path from 'node:path';
import { plainName } from './names.ts';

const NUMBERED_EPIC = /(?:^|-)epic-?(\d+(?:\.\d+)?)(?=[-.]|$)/;
const NUMBERED_STORY = /^(?:story[-.])?(\d+)[a-z]?[.-]\d/;

/** Which epic a file belongs to: a number such as `3` or `3.5`, or in version 7 the path of the epic's folder. */
export function epicOf(file: string): string | undefined {
  const name = plainName(path.posix.basename(file));
  const folder = path.posix.dirname(file);
  const folders = folder.split('/').map(plainName);
  // The folder comes first: only it can tell that story 3-5-0 is in epic 3.5.
  const number =
    folders.map((part) => NUMBERED_EPIC.exec(part)?.[1]).findLast(Boolean) ??
    (NUMBERED_STORY.exec(name) ?? NUMBERED_EPIC.exec(name))?.[1];
  if (number) return String(Number(number));

  const named = folders.findLastIndex((part) => part.startsWith('epic-'));
  return named < 0 ? undefined : folder.split('/', named + 1).join('/');
}

/** Finds the retrospective in `others` that comes just before `file`. Epics without a number are skipped. */
export function previousRetrospective(file: string, others: string[]): string | undefined {
  const order = (retrospective: string) => Number(epicOf(retrospective));
  return others
    .filter((other) => order(other) < order(file))
    .sort((a, b) => order(a) - order(b))
    .at(-1);
}

/** Whether `text` speaks of this story: by its number, as in "Story 2.3" or "2-3-title", or by its name. */
export function mentionsStory(text: string, story: string): boolean {
  const name = plainName(path.posix.basename(story));
  if (text.toLowerCase().includes(name)) return true;
  const [, epic, number] = /^(?:story[-.])?(\d+)[.-](\d+[a-z]?)\b/.exec(name) ?? [];
  if (!epic || !number) return false;
  return new RegExp(String.raw`\bstor(y|ies)\b.{0,80}?(?<![\d.-])${epic}[.-]${number}\b`, 'i').test(text);
}
