/** Where one version of BMAD keeps its files. Paths are relative to the project's root. */
export interface Layout {
  /** Any one of these shows that it is installed. hooks/bmad.sh repeats them. */
  markers: string[];
  defaultOutput: string;
  /** Later files override earlier ones. */
  configs: string[];
}

export const LAYOUTS: Layout[] = [
  // Version 4
  {
    markers: ['.bmad-core/install-manifest.yaml', '.bmad-core/core-config.yaml'],
    defaultOutput: 'docs',
    configs: ['.bmad-core/core-config.yaml'],
  },
  // The alphas of version 6, which renamed their folder twice
  ...['bmad', '.bmad', '_bmad'].map((folder) => ({
    markers: [`${folder}/_cfg`],
    defaultOutput: 'docs',
    configs: [`${folder}/core/config.yaml`, `${folder}/bmm/config.yaml`],
  })),
  // Version 6
  {
    markers: ['_bmad/_config/manifest.yaml', '_bmad/bmm/config.yaml'],
    defaultOutput: '_bmad-output',
    configs: ['_bmad/core/config.yaml', '_bmad/bmm/config.yaml'],
  },
  // Version 6.4 and later
  {
    markers: ['_bmad/config.toml'],
    defaultOutput: '_bmad-output',
    configs: [
      '_bmad/config.toml',
      '_bmad/config.user.toml',
      '_bmad/custom/config.toml',
      '_bmad/custom/config.user.toml',
    ],
  },
];
