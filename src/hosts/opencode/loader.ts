import path from 'node:path';
import { pathToFileURL } from 'node:url';
import * as z from 'zod';
import { parseJson } from '../../base/files/records.ts';
import { MARKER } from '../kit/launch.ts';

// The loader is a small file in OpenCode's `plugins` folder. It imports the plugin itself from our package.

const hookSchema = z.object({
  command: z.string(),
  timeout: z.number(),
  asyncRewake: z.boolean().optional(),
});

export const setupSchema = z.object({
  variables: z.object({ SIDECAR_ROOT: z.string(), SIDECAR_NODE: z.string() }),
  /** By event, as in hooks/hooks.json. */
  hooks: z.record(z.string(), z.array(z.object({ hooks: z.array(hookSchema) }))),
  /** A project's plugin does nothing while this file, the record of a user-wide install, exists. */
  idleWhile: z.string().optional(),
});

export type Setup = z.infer<typeof setupSchema>;
export type Hook = z.infer<typeof hookSchema>;

export function loaderText(packageRoot: string, setup: Setup): string {
  const plugin = pathToFileURL(path.join(packageRoot, 'dist', 'opencode-plugin.js'));
  return `// ${MARKER}: \`sidecar uninstall --host opencode\` removes this file.
// It does nothing once the package is gone.
const setup = ${JSON.stringify(setup, null, 2)};

export const Sidecar = (input) =>
  import(${JSON.stringify(plugin.href)})
    .then(({ createPlugin }) => createPlugin(input, setup))
    .catch(() => ({}));
`;
}

export function setupIn(loader: string): Setup | undefined {
  const [, json = ''] = /^const setup = (\{[^]*?^\});/m.exec(loader) ?? [];
  return setupSchema.safeParse(parseJson(json)).data;
}
