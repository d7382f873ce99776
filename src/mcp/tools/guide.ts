import { guide as currentGuide } from '../../team/skills/guide.ts';
import { projectDir } from './launch.ts';
import { defineTool, LOCAL } from './tool.ts';

export const guide = defineTool({
  name: 'sidecar_guide',
  description: "The usable models, the default one, and each auto-skill's state and settings.",
  annotations: LOCAL,
  input: {},
  run: () => currentGuide(projectDir()),
});
