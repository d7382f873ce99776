import { matchingFiles } from '../base/files/globs.ts';
import { readOnlyTools } from '../models/tools/index.ts';
import type { RequestContext } from './requests.ts';
import type { Reviewer } from './reviewers.ts';
import { needsModel } from './subject.ts';
import { scopeOf } from './tool-scope.ts';

/** One reviewer, run on one model. */
export interface ReviewerRun {
  reviewer: string;
  model: string;
  context: RequestContext;
}

/** Plans one run per reviewer and model. A reviewer with no files to look at gets no run, and so costs nothing. */
export function planReviewerRuns(reviewers: Reviewer[], common: Omit<RequestContext, 'task'>): ReviewerRun[] {
  return reviewers.flatMap(({ name, task, paths, tools, thinking, models }) => {
    const { subject } = common;
    const { sections, omissions } = subject.material;
    const shown = new Set(
      matchingFiles(paths, [...sections.map(({ path }) => path), ...omissions.map(({ file }) => file)]),
    );
    const material = {
      sections: sections.filter(({ path }) => shown.has(path)),
      omissions: omissions.filter(({ file }) => shown.has(file)),
    };
    const context = {
      ...common,
      subject: paths.length > 0 ? { ...subject, material } : subject,
      task,
      thinking: common.thinking ?? thinking,
      tools: { ...common.tools, ...readOnlyTools(subject.root, tools, scopeOf(common).version) },
    };
    return needsModel(context.subject) ? models.map((model) => ({ reviewer: name, model, context })) : [];
  });
}
