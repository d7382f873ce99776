import * as z from 'zod/mini';

const modelName = z.string().check(z.trim(), z.minLength(1));
const webAddress = z.url({ protocol: /^https?$/ });
const text = z.string().check(z.minLength(1));
const command = z.string().check(z.trim(), z.minLength(1));

const enabled = (byDefault: boolean) => z._default(z.boolean(), byDefault);
const wholeNumber = (byDefault: number, min = 1) => z._default(z.int().check(z.minimum(min)), byDefault);
const amount = (byDefault: number, ...limits: z.core.$ZodCheck<number>[]) =>
  z._default(z.number().check(...limits), byDefault);
const listOf = (item: z.ZodMiniString) => z._default(z.array(item), []);
const mapOf = <T extends z.ZodMiniType>(value: T) => z._default(z.record(z.string(), value), {});

/** A group of settings that may be left out as a whole, since each has a default. */
function section<Shape extends z.core.$ZodShape>(shape: Shape) {
  const schema = z.strictObject(shape);
  return z.prefault(schema, {} as z.input<typeof schema>);
}

/** The description goes into the JSON schema, from which editors show it. */
function described<T extends z.ZodMiniType>(schema: T, description: string): T {
  z.globalRegistry.add<z.ZodMiniType>(schema, { description });
  return schema;
}

const skill = {
  enabled: enabled(true),
  mode: described(z._default(z.enum(['ask', 'auto']), 'ask'), 'Offer first, or run without asking.'),
  model: described(z.optional(modelName), 'Instead of the default model.'),
};

// The host kills the hook at the timeout that hooks/hooks.json gives it, a little above this maximum.
const timeoutSeconds = described(
  amount(120, z.positive(), z.maximum(280)),
  'How long a hook waits for the model.',
);

const HEADER_NAME = /^(?!(content-length|transfer-encoding|connection)$)[\w-]+$/i;
const headers = z
  .record(z.string(), z.string().check(z.regex(/^[ -~]*$/, 'expected one line of ASCII')))
  .check(
    z.refine(
      (given) => Object.keys(given).every((name) => HEADER_NAME.test(name)),
      'expected names such as X-Team, and none that sidecar sets itself, such as Content-Length',
    ),
  );

const providerSchema = z.strictObject({
  type: z.optional(
    z.enum([
      'openai-compatible',
      'openai',
      'anthropic',
      'google',
      'openrouter',
      'azure',
      'bedrock',
      'vertex',
    ]),
  ),
  baseUrl: z.optional(webAddress),
  contextTokens: described(z.optional(z.int().check(z.minimum(2000))), 'The context window of its models.'),
  apiKeyEnv: z.optional(
    z
      .string()
      .check(z.regex(/^[A-Za-z_]\w*$/, 'expected the name of an environment variable, not the key itself')),
  ),
  headers: described(z.optional(headers), 'Sent with each request. ${NAME} in a value is read like a key.'),
  region: described(z.optional(text), 'For Amazon Bedrock and Google Vertex.'),
  project: described(z.optional(text), 'For Google Vertex.'),
});

export const configSchema = z.strictObject({
  $schema: z.optional(z.string()),
  default: described(z.optional(modelName), 'An alias or provider/id.'),
  fallback: described(listOf(modelName), 'Asked in turn when a model gives no answer.'),
  stallSeconds: described(
    amount(240, z.positive(), z.maximum(86_400)),
    'How long a provider may send nothing.',
  ),
  mcp: section({
    inherit: described(enabled(false), "Give the second model the host's MCP servers."),
    exclude: listOf(z.string()),
  }),
  aliases: mapOf(modelName),
  providers: mapOf(providerSchema),
  autoSkills: section({
    enabled: described(enabled(true), 'The master switch.'),
    review: section({ ...skill, editThreshold: wholeNumber(5) }),
    security: section({ ...skill, cooldownMinutes: amount(30, z.minimum(0)), timeoutSeconds }),
    unblock: section({ ...skill, attemptThreshold: wholeNumber(5), maxIterations: wholeNumber(20) }),
    bmadMethodCheck: section({ ...skill, artifactDir: z.optional(text) }),
    plan: section({ ...skill, enabled: enabled(false), timeoutSeconds }),
  }),
  skills: described(mapOf(z.strictObject({ enabled: enabled(true) })), 'Switches of your own skills.'),
  guards: section({
    secretFiles: described(enabled(false), 'Keep the agent from reading .env and key files.'),
    protectedBranches: listOf(text),
    deny: listOf(z.string().check(z.regex(/^Bash\(.+\)$/s, 'expected a rule such as Bash(rm -rf *)'))),
  }),
  approvals: section({
    allow: described(listOf(command), 'Commands that Build and Chat run unasked.'),
    deny: described(listOf(command), 'Commands that they never run.'),
    timeoutMinutes: described(amount(10, z.positive()), 'Then an unanswered request is denied.'),
  }),
  webhook: described(
    z.optional(z.strictObject({ url: webAddress })),
    'Is told of requests and finished tasks.',
  ),
  monitoring: section({ enabled: enabled(true) }),
  secrets: section({ ignore: described(listOf(text), 'Globs that the secret scan skips.') }),
  budget: section({
    dailyUsd: described(amount(5, z.minimum(0)), 'Automatic runs stop once a day has cost this much.'),
    hourlyRuns: described(wholeNumber(20, 0), 'Automatic runs in any hour.'),
    stepsPerTask: described(wholeNumber(30), 'Requests to one model in one task.'),
    parallelTasks: described(wholeNumber(8), 'Tasks that work at once; others wait their turn.'),
    partsPerReview: wholeNumber(40),
  }),
});

export type Config = z.infer<typeof configSchema>;
export type ProviderConfig = z.infer<typeof providerSchema>;
