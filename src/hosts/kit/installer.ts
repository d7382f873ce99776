import type { HookName } from './hook-names.ts';
import type { Inspection } from './inspection.ts';
import type { Launch } from './launch.ts';
import type { FileMemory } from './record.ts';

/** What the installer needs to know about a host. */
export interface HostInstaller {
  label: string;
  /** The host's user-wide folder. */
  userDir(): string;
  /** Whether this user seems to have the host. Runs nothing. */
  isPresent(): boolean;
  /** For a host that knows no projects. */
  userWideOnly?: boolean;
  /** `hooks` are the groups to wire in. Name the hooks' file even with none, so that earlier ones are taken out. */
  wiring(launch: Launch, project: Project | undefined, hooks: HookName[]): Wiring;
  /** For a host that loads other hosts' skills too: its own folder, unless it reads one of `filled`. */
  skillsDirBeside?(filled: string[], project?: string): string | undefined;
  /** For `sidecar doctor`. Reads the host's files, and runs nothing. */
  inspect(project?: Project): Inspection;
}

export interface Project {
  dir: string;
  /** This file exists for as long as a user-wide install does. */
  userWideRecord: string;
}

export interface Wiring {
  files: ManagedFile[];
  /** Left out by a host that takes no skills. */
  skillsDir?: string;
  /** Puts a SKILL.md, front matter included, into the host's terms. */
  adaptSkill?: (text: string) => string;
  /** The slash command for a skill, where a skill is not one by itself. */
  commandFor?: (skill: SkillSummary) => { file: string; text: string };
  /** What the user has to do or know after an install. */
  advice: string[];
}

export interface SkillSummary {
  name: string;
  description: string;
  /** Without the front matter. */
  body: string;
}

/** A file that holds something of ours. The methods are pure; an undefined text stands for no file. */
export interface ManagedFile {
  file: string;
  /** For people: "hooks", "MCP server". */
  holds: string;
  /** For a file that does not exist yet. */
  mode?: number;
  /** Nothing in it is the user's. */
  isWhole?: boolean;
  install(text: string | undefined, memory: FileMemory): Revision;
  uninstall(text: string | undefined, memory: FileMemory): Revision;
  /** Our part of the text and nothing else, so that it is safe to show. Empty if there is none. */
  ownPart(text: string | undefined): string;
}

export interface Revision {
  text: string | undefined;
  /** What uninstall will need to know. */
  remember?: Partial<FileMemory>;
  warnings?: string[];
}
