import path from 'node:path';
import { findCheckpoint } from '../../../src/review/bmad/checkpoint.ts';
import { findInputs } from '../../../src/review/bmad/inputs.ts';
import { tempDir, writeFiles } from '../../support/files.js';

/** The files by which each version's installer can be recognised. */
const INSTALLS = {
  4: { '.bmad-core/install-manifest.yaml': 'version: 4.44.3\n' },
  '6 alpha': { 'bmad/_cfg/manifest.yaml': '' },
  6: { '_bmad/_config/manifest.yaml': '' },
  6.4: { '_bmad/config.toml': '[core]\noutput_folder = "_bmad-output"\n' },
};

export function bmadProject(version, files = {}) {
  const root = writeFiles(tempDir(), { ...INSTALLS[version], ...files });
  const checkpoint = (file, options) => findCheckpoint(path.join(root, file), options);
  return { root, checkpoint, inputs: (file) => findInputs(checkpoint(file)) };
}

/** Files whose content does not matter. */
export function documents(folder, names) {
  return Object.fromEntries(names.map((name) => [`${folder}/${name}`, '# Title\n']));
}
