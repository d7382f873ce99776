import * as z from 'zod';

const enabled = (byDefault: boolean) => z.boolean().default(byDefault);
const wholeNumber = (byDefault: number) => z.int().min(1).default(byDefault);
const modelName = z.string().trim().min(1);

const skill = {
  enabled: enabled(true),
  mode: z.enum(['ask', 'auto']).default('ask').describe('Offer first, or run without asking.'),
  model: modelName.optional().describe('Instead of the default model.'),
};

// The host kills the hook at the timeout that hooks/hooks.json gives it, a little above this maximum.
const timeoutSeconds = z
  .number()
  .positive()
  .max(280)
  .default(120)
  .describe('How long a hook waits for the model.');

const providerSchema = z.strictObject({
  type: z.enum(['openai-compatible', 'openai', 'anthropic', 'google', 'openrouter']).optional(),
  baseUrl: z.url({ protocol: /^https?$/ }).optional(),
  contextTokens: z.int().min(2000).optional().describe('The context window of its models.'),
  apiKeyEnv: z
    .string()
    .regex(/^[A-Za-z_]\w*$/, 'expected the name of an environment variable, not the key itself')
    .optional(),
});

export const configSchema = z.strictObject({
  $schema: z.string().optional(),
  default: modelName.optional().describe('An alias or provider/id.'),
  fallback: z.array(modelName).default([]).describe('Asked in turn when a model gives no answer.'),
  stallSeconds: z.number().positive().max(300).default(240).describe('How long a provider may send nothing.'),
  mcp: z
    .strictObject({
      inherit: enabled(false).describe("Give the second model the host's MCP servers."),
      exclude: z.array(z.string()).default([]),
    })
    .prefault({}),
  aliases: z.record(z.string(), modelName).default({}),
  providers: z.record(z.string(), providerSchema).default({}),
  autoSkills: z
    .strictObject({
      enabled: enabled(true).describe('The master switch.'),
      review: z.strictObject({ ...skill, editThreshold: wholeNumber(5) }).prefault({}),
      security: z
        .strictObject({ ...skill, cooldownMinutes: z.number().min(0).default(30), timeoutSeconds })
        .prefault({}),
      unblock: z
        .strictObject({ ...skill, attemptThreshold: wholeNumber(5), maxIterations: wholeNumber(20) })
        .prefault({}),
      bmadMethodCheck: z.strictObject({ ...skill, artifactDir: z.string().min(1).optional() }).prefault({}),
      plan: z.strictObject({ ...skill, enabled: enabled(false), timeoutSeconds }).prefault({}),
    })
    .prefault({}),
  skills: z
    .record(z.string(), z.strictObject({ enabled: enabled(true) }))
    .default({})
    .describe('Switches of your own skills.'),
  guards: z
    .strictObject({
      secretFiles: enabled(false).describe('Keep the agent from reading .env and key files.'),
      protectedBranches: z.array(z.string().min(1)).default([]),
      deny: z.array(z.string().regex(/^Bash\(.+\)$/s, 'expected a rule such as Bash(rm -rf *)')).default([]),
    })
    .prefault({}),
  approvals: z
    .strictObject({
      allow: z
        .array(z.string().trim().min(1))
        .default([])
        .describe('Commands that Build and Chat run unasked.'),
      deny: z.array(z.string().trim().min(1)).default([]).describe('Commands that they never run.'),
      timeoutMinutes: z.number().positive().default(10).describe('Then an unanswered request is denied.'),
    })
    .prefault({}),
  webhook: z
    .strictObject({ url: z.url({ protocol: /^https?$/ }) })
    .optional()
    .describe('Is told of requests and finished tasks.'),
  monitoring: z.strictObject({ enabled: enabled(true) }).prefault({}),
  secrets: z
    .strictObject({
      ignore: z.array(z.string().min(1)).default([]).describe('Globs that the secret scan skips.'),
    })
    .prefault({}),
  budget: z
    .strictObject({
      dailyUsd: z.number().min(0).default(5).describe('Automatic runs stop once a day has cost this much.'),
      hourlyRuns: z.int().min(0).default(20).describe('Automatic runs in any hour.'),
      stepsPerTask: wholeNumber(30).describe('Requests to one model in one task.'),
      parallelTasks: wholeNumber(8).describe('Tasks that work at once; others wait their turn.'),
      partsPerReview: wholeNumber(40),
    })
    .prefault({}),
});

export type Config = z.infer<typeof configSchema>;
export type ProviderConfig = z.infer<typeof providerSchema>;
