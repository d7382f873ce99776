import * as z from 'zod';
import { REVIEW_KINDS } from '../../review/findings/kinds.ts';
import { chooseTarget } from '../../review/target-options.ts';
import { reviewJob } from '../../tasks/review-job.ts';
import { agreedModel } from './agreed-model.ts';
import { launch, launchInput, projectDir } from './launch.ts';
import { ASKS_MODEL, defineTool } from './tool.ts';

export const review = defineTool({
  name: 'sidecar_review',
  description:
    'Have other models review a change or document. Sidecar gathers the diff: paste nothing. Give at most one target; the default is all uncommitted work. With `wait` it returns the result; otherwise a taskId for sidecar_status.',
  annotations: ASKS_MODEL,
  input: {
    kind: z
      .string()
      .optional()
      .describe(`${REVIEW_KINDS.join(', ')}, all, or an agent from sidecar_guide. Default code.`),
    models: z.array(z.string()).optional(),
    focus: z.string().optional().describe('What the change is for, how it was tested, what to look at.'),
    staged: z.boolean().optional().describe('Target: the staged changes.'),
    base: z.string().optional().describe('Target: everything since this ref; paths may narrow it.'),
    commit: z.string().optional().describe('Target: a commit or a..b.'),
    paths: z.array(z.string()).optional().describe('Target: these files or folders.'),
    command: z
      .string()
      .optional()
      .describe('Target: what this commit, push or PR command would publish. It is not run.'),
    plan: z.string().optional().describe('Target: the text of a plan.'),
    verify: z.boolean().optional().describe('A second model tries to refute each finding.'),
    fresh: z.boolean().optional().describe('Ask again, even if the answer is stored.'),
    includeContext: z.boolean().optional().describe('Send the last few turns. Default true.'),
    ...launchInput,
  },
  async run(args, call) {
    const project = projectDir(args.project);
    const agreed = args.models?.length ? undefined : agreedModel(project, args.kind ?? 'code');
    const options = {
      includeContext: true,
      ...args,
      ...(agreed && { models: [agreed] }),
      interactive: args.noUi === false,
      target: chooseTarget(args),
    };
    return launch(await reviewJob(options, project), args, call);
  },
});
