import * as z from 'zod';
import { THINKING_LEVELS } from '../../models/core/engine.ts';
import { askJob, DEFAULT_CONTEXT } from '../../tasks/ask-job.ts';
import { BRIEFINGS, SUMMARY_LENGTHS } from '../../tasks/store/job.ts';
import { agreedModel } from './agreed-model.ts';
import { launch, launchInput, projectDir } from './launch.ts';
import { ASKS_MODEL, defineTool } from './tool.ts';

export const start = defineTool({
  name: 'sidecar_start',
  description:
    'Ask another model for a second opinion. It sees this conversation and can read the project. With `wait` it returns the result; otherwise a taskId for sidecar_status.',
  annotations: ASKS_MODEL,
  input: {
    prompt: z.string().describe('The question. Give file paths, not contents.'),
    model: z.string().optional().describe('Alias or provider/id. Default: see sidecar_guide.'),
    agent: z
      .string()
      .optional()
      .describe('Default Plan, read-only. Build makes a patch; Chat too, asking before each write.'),
    includeContext: z.boolean().optional().describe('Send this conversation. Default true.'),
    parentSession: z.string().optional().describe('Id of another conversation to send instead.'),
    contextTurns: z.int().positive().optional().describe(`Default ${DEFAULT_CONTEXT.turns}.`),
    contextSince: z.string().optional().describe('Such as 30m, 2h, 1d.'),
    contextMaxTokens: z.int().positive().optional().describe(`Default ${DEFAULT_CONTEXT.maxTokens}.`),
    thinking: z.enum(THINKING_LEVELS).optional(),
    summaryLength: z.enum(SUMMARY_LENGTHS).optional(),
    excludeMcp: z.array(z.string()).optional().describe('Inherited MCP servers to leave out.'),
    briefing: z.enum(BRIEFINGS).optional().describe('Adds the record of recent commands, edits and errors.'),
    ...launchInput,
  },
  async run(args, call) {
    const project = projectDir(args.project);
    const model = args.model?.trim() || agreedModel(project, args.briefing);
    const job = await askJob({ ...args, model, interactive: args.noUi === false }, project);
    return launch(job, args, call);
  },
});
