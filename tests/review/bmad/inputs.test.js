import fs from 'node:fs';
import path from 'node:path';
import { tempDir, writeFiles } from '../../support/files.js';
import { bmadProject, documents } from './support.js';

const under = (folder, names) => names.map((name) => `${folder}/${name}`);

describe('by kind', () => {
  const PROJECT = {
    ...documents('docs', [
      'brainstorming/session.md',
      'market-research.md',
      'brief.md',
      'prd/index.md',
      'prd/goals.md',
      'ux-spec.md',
      'architecture.md',
      'epics/index.md',
      'epics/epic-1-cart.md',
      'epics/epic-11-tax.md',
      'sprint-status.yaml',
      'stories/1-1-add.md',
      'stories/1-2-remove.md',
      'stories/11-1-rates.md',
      'stories/11-2-refunds.md',
      'epic-1-retro.md',
      'epic-2-retro.md',
      'epic-11-retro.md',
      'epic-12-retro.md',
    ]),
    'docs/sprint-change-proposal.md': 'Version 1.1 drops Stories 1.2 and 11.1.',
  };

  test.each([
    ['brief.md', ['brainstorming/session.md', 'market-research.md']],
    ['prd/goals.md', ['brief.md']],
    ['ux-spec.md', ['prd']],
    ['architecture.md', ['prd', 'ux-spec.md']],
    ['epics/index.md', ['prd', 'architecture.md']],
    ['stories/1-2-remove.md', ['epics/epic-1-cart.md', 'prd', 'architecture.md', 'sprint-status.yaml']],
    ['sprint-change-proposal.md', ['prd', 'epics', 'stories/1-2-remove.md', 'stories/11-1-rates.md']],
    ['epic-11-retro.md', ['epic-2-retro.md', 'stories/11-1-rates.md', 'stories/11-2-refunds.md']],
  ])('%s is checked against %j', (file, expected) => {
    expect(bmadProject('6 alpha', PROJECT).inputs(`docs/${file}`)).toEqual(under('docs', expected));
  });

  test("a story finds its epic among the PRD's shards", () => {
    const { inputs } = bmadProject(
      '4',
      documents('docs', ['prd/epic-1-a.md', 'prd/epic-2-b.md', 'stories/2.1.c.md']),
    );
    expect(inputs('docs/stories/2.1.c.md')).toEqual(['docs/prd/epic-2-b.md', 'docs/prd']);
  });

  test('a story gets the list of epics when its own has no file', () => {
    const { inputs } = bmadProject('4', documents('docs', ['epics.md', 'epic-1-a.md', 'stories/2.1.c.md']));
    expect(inputs('docs/stories/2.1.c.md')).toEqual(['docs/epics.md']);
  });

  test('a ticket stays within its epic and its initiative', () => {
    const shop = '_bmad-output/initiative-shop';
    const { inputs } = bmadProject('6.4', {
      ...documents(shop, [
        'prd-shop.md',
        'epic-cart/epic-cart.md',
        'epic-cart/story-add.md',
        'epic-cart/epic-cart-retrospective.md',
        'epic-tax/epic-tax.md',
        'epic-tax/story-rates.md',
      ]),
      ...documents('_bmad-output/initiative-blog', ['prd-blog.md', 'architecture-blog.md']),
    });
    expect(inputs(`${shop}/epic-cart/story-add.md`)).toEqual(
      under(shop, ['epic-cart/epic-cart.md', 'prd-shop.md']),
    );
    expect(inputs(`${shop}/epic-cart/epic-cart-retrospective.md`)).toEqual([
      `${shop}/epic-cart/story-add.md`,
    ]);
  });
});

describe('named by the document', () => {
  const withPrd = (text, files) =>
    bmadProject('4', { 'docs/prd.md': text, ...documents('docs', ['brief.md', 'my notes.md']), ...files });

  test.each([
    '---\ninputDocuments:\n  - docs/my notes.md\n---\n',
    "\uFEFF---\r\ninputDocuments: ['{project-root}/docs/my notes.md']\r\n---\r\n",
    Buffer.from('\uFEFF---\nsources:\n  - path: docs\\my notes.md\n---\n', 'utf16le'),
    '[Source: gone.md; my notes.md#Scope]',
    '[Source: `docs/my notes.md`, section 2]',
    'See [notes](./my%20notes.md#scope "Notes").',
    'See [notes](<my notes.md>).',
    '[notes]: /docs/my%20notes.md',
    'See `docs/my notes.md`.',
  ])('a source comes first, in form %#', (text) => {
    expect(withPrd(text).inputs('docs/prd.md')).toEqual(['docs/my notes.md', 'docs/brief.md']);
  });

  test('shards, and a file that was sharded since, count as their folder', () => {
    const shards = documents('docs', ['architecture/stack.md', 'architecture/api.md', 'epics/index.md']);
    const { inputs } = withPrd(
      '[Source: architecture/stack.md] [Source: architecture/api.md] [e](epics.md)',
      shards,
    );
    expect(inputs('docs/prd.md')).toEqual(['docs/architecture', 'docs/epics', 'docs/brief.md']);
  });

  test('the document itself, code, secrets and whatever is outside the project are left out', () => {
    const outside = path.join(writeFiles(tempDir(), { 'a.md': '' }), 'a.md');
    const { root, inputs } = withPrd('', { '.env': '', 'src/a.ts': '' });
    fs.symlinkSync(outside, path.join(root, 'docs/link.md'));
    const sources = [outside, path.relative(root, outside), 'link.md', '.env', 'prd.md', 'docs', '.', '\0'];
    writeFiles(root, { 'docs/prd.md': `---\nsources: ${JSON.stringify(sources)}\n---\n[code](../src/a.ts)` });
    expect(inputs('docs/prd.md')).toEqual(['docs/brief.md']);
  });

  test('a flood of links is cut short and leaves room for the inputs by kind', () => {
    const names = Array.from({ length: 300 }, (_, index) => `${index}.md`);
    const { inputs } = withPrd(names.map((name) => `[a](wiki/${name})`).join('\n'), documents('wiki', names));
    expect(inputs('docs/prd.md')).toEqual([...under('wiki', names.slice(0, 15)), 'docs/brief.md']);
  });
});
