// What the server answers and the page reads. Types only: the page is built for a browser.
import type { Finding, Report } from '../review/findings/report.ts';
import type { OpenFinding } from '../review/memory/open.ts';
import type { LineComment, Note } from '../tasks/inbox.ts';
import type { Answer, Request } from '../tasks/requests/request.ts';
import type { TaskStatus } from '../tasks/results.ts';
import type { SpendSummary } from '../tasks/spend/summary.ts';
import type { ShownFile } from '../tasks/store/shown-diff.ts';
import type { SkillSettings } from '../team/skills/guide.ts';
import type { Fired } from '../watch/offers/fired-log.ts';

export type { Answer, Finding, Fired, LineComment, Note, ShownFile };

export interface TaskRow extends TaskStatus {
  type: 'ask' | 'review';
  trigger: string;
  /** The task is waiting for the user to send a message, press Fold or answer a request. */
  needsUser: boolean;
  /** The first few files of the change or the patch, those with findings first. */
  files: string[];
  fileCount: number;
  /** The severity of each finding that is not dismissed, worst first. */
  severities: Finding['severity'][];
}

export type Turn =
  | { type: 'question' | 'message'; text: string }
  | { type: 'answer'; model: string; text: string }
  | { type: 'step'; title: string; text: string };

export type PendingRequest = Request & { answers: Answer['type'][] };

export interface TaskView extends TaskRow {
  /** Set while an interactive task runs. */
  talk?: 'open' | 'folding';
  turns: Turn[];
  /** What the model is writing right now. */
  draft: string;
  requests: PendingRequest[];
  comments: LineComment[];
  report?: Omit<Report, 'claims'>;
  dismissed: string[];
  /** The result that went back to the agent when the user pressed Fold. */
  folded?: string;
}

export interface FindingsView {
  projects: { project: string; findings: OpenFinding[] }[];
}

export interface SpendView extends SpendSummary {
  /** Every day of the period, oldest first, whether or not it cost anything. */
  calendar: string[];
  dailyBudgetUsd: number;
}

export interface SkillsView {
  enabled: boolean;
  skills: (Pick<SkillSettings, 'enabled' | 'reason' | 'mode'> & { name: string; switchedOn: boolean })[];
}
