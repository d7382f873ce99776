import { checkpointKind, DEFAULT_OUTPUT_DIRS } from '../../../src/review/bmad/kinds.ts';

const CHECKPOINTS = {
  brief: ['brief.md', 'bmm-product-brief-shop-2026-01-05.md', 'briefs/brief-shop-2026-01-05/addendum.md'],
  prd: [
    'Prd.MD',
    'bmm-PRD.md',
    'shop_prd.md',
    'prd-research-tool.md',
    'prd/2-1-goals.md',
    'prd/epic-2-cart.md',
    'prd/checklist-results-report.md',
  ],
  spec: ['specs/spec-cart-architecture/SPEC.md', 'initiative-shop/spec-cart/spec-cart.md'],
  ux: ['front-end-spec.md', 'ux-spec.md', 'ux-designs/ux-shop-2026-01-05/EXPERIENCE.md'],
  architecture: [
    'ui-architecture.md',
    'architecture/project-context-analysis.md',
    'architecture/architecture-shop/ARCHITECTURE-SPINE.md',
  ],
  epics: ['epics.md', 'epics/epic-2-user-research.md', 'initiative-shop/epic-cart/epic-cart.md'],
  'epic-spec': ['tech-spec-epic-2.md'],
  story: [
    'stories/2.1.cart.story.md',
    'stories/fix-login.md',
    'implementation-artifacts/2-1b-order-status.md',
    'implementation-artifacts/2-2-product-review.md',
    'implementation-artifacts/ops-2-backups.md',
    'epics/epic-2/2-1-cart.md',
    'initiative-shop/epic-cart/story-add-item.md',
  ],
  'change-proposal': ['sprint-change-proposal-2026-01-05.md'],
  retrospective: [
    'epic-2.5-retro-2026-01-05.md',
    'epics/epic-2-retrospective.md',
    'epic-cart/epic-cart-retrospective.md',
  ],
};

const OTHERS = [
  'prd.pdf',
  'index.md',
  'api/2.1-upgrading.md',
  '2026-01-05-meeting.md',
  'project-context.md',
  'archive/prd.md',
  'market-research.md',
  'research/architecture.md',
  'technical-architecture-research-2026-01-05.md',
  'bmm-brainstorming-session.md',
  'prd-validation-report.md',
  'architecture-review.md',
  'prds/prd-shop/review-rubric.md',
  'prds/prd-shop/.memlog.md',
  'stories/README.md',
  'stories/2-1-cart.validation-report.md',
  'stories/2-1-code-review.md',
  'qa/assessments/2.1-risk.md',
  'epic-2-context.md',
  'test-design-epic-2.md',
  'tech-spec-cart.md',
  'implementation-artifacts/spec-new-architecture.md',
  'plan-cart.md',
  'epic-cart/story-add-item-plan.md',
  'backlog/bug-empty-cart.md',
];

const kindOf = (file) => checkpointKind(`/home/me/shop/_bmad-output/${file}`, DEFAULT_OUTPUT_DIRS);

test.each(Object.entries(CHECKPOINTS).flatMap(([kind, files]) => files.map((file) => [file, kind])))(
  '%s is of the kind %s',
  (file, kind) => expect(kindOf(file)).toBe(kind),
);

test.each(OTHERS)('%s is no checkpoint', (file) => expect(kindOf(file)).toBeUndefined());

test('only a whole folder name matches an output folder', () => {
  expect(checkpointKind('/shop/mydocs/prd.md', ['docs'])).toBeUndefined();
  expect(checkpointKind('/shop/plans/out/prd.md', ['./plans/out/'])).toBe('prd');
  expect(checkpointKind('/shop/plans/prd.md', ['/shop/plans'])).toBe('prd');
});

test('the folders above the output folder say nothing about a file', () => {
  expect(checkpointKind('/research/docs/prd.md', ['docs'])).toBe('prd');
  expect(checkpointKind('/architecture/docs/faq.md', ['docs'])).toBeUndefined();
});

test('a Windows path is understood', () => {
  expect(checkpointKind('C:\\shop\\Docs\\stories\\1.1.cart.md', ['docs'])).toBe('story');
});
