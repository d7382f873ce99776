import type { HookName } from './hook-names.ts';
import type { Inspection } from './inspection.ts';
import type { Launch } from './launch.ts';
import type { FileRecord } from './record.ts';

/** What the installer needs to know about a host. */
export interface HostInstaller {
  label: string;
  /** The host's user-wide folder. */
  userDir(): string;
  /** Whether this user seems to have the host. Runs nothing. */
  isPresent(): boolean;
  /** True for a host that has no settings per project. */
  userWideOnly?: boolean;
  /** What to install. `hooks` are the wanted groups; list the hooks file even with none, so that old ones are removed. */
  wiring(launch: Launch, project: Project | undefined, hooks: HookName[], preApproval?: PreApproval): Wiring;
  /**
   * For a host that also loads other hosts' skills.
   * Returns its own skills folder, unless it reads one of `filled`, the folders that get copies anyway.
   */
  skillsDirIfNeeded?(filled: string[], project?: string): string | undefined;
  /** For `sidecar doctor`. Reads the host's files, and runs nothing. */
  inspect(project?: Project): Inspection;
}

export interface Project {
  dir: string;
  /** This file exists for as long as a user-wide install does. */
  userWideRecord: string;
}

/** Whether the host may call our tools without asking. Only Codex's install uses it. */
export interface PreApproval {
  wanted: boolean;
  /** True if the user chose in this run. Otherwise an existing entry stays as it is, as they may have edited it. */
  isNewChoice: boolean;
}

export interface Wiring {
  files: ManagedFile[];
  /** Undefined for a host that gets no skills. */
  skillsDir?: string;
  /** Rewrites a SKILL.md, including its front matter, for this host. */
  adaptSkill?: (text: string) => string;
  /** Builds a skill's slash command, for a host that does not offer skills as commands. */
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

/** A file that sidecar writes, wholly or in part. The methods are pure; undefined text means that there is no file. */
export interface ManagedFile {
  file: string;
  /** What we keep in the file, as shown in reports: "hooks", "MCP server". */
  holds: string;
  /** The permissions to use if the file has to be created. */
  mode?: number;
  /** True if sidecar owns the whole file. */
  isWhole?: boolean;
  install(text: string | undefined, memory: FileRecord): Revision;
  uninstall(text: string | undefined, memory: FileRecord): Revision;
  /** Our part of the text and nothing else, so that it is safe to show. Empty if there is none. */
  ownPart(text: string | undefined): string;
}

export interface Revision {
  text: string | undefined;
  /** What uninstall will need to know. */
  remember?: Partial<FileRecord>;
  warnings?: string[];
}
