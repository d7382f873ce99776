// What BMAD's versions call their files and folders. Every pattern is matched against a `plainName`.

export type Kind =
  | 'brief'
  | 'prd'
  | 'spec'
  | 'ux'
  | 'architecture'
  | 'epics'
  | 'epic-spec'
  | 'story'
  | 'change-proposal'
  | 'retrospective';

export const MARKDOWN = /\.(md|markdown)$/i;

/** A file or folder name without what varies freely: letter case, separators, extension, date, module prefix. */
export function plainName(name: string): string {
  return name
    .replace(MARKDOWN, '')
    .toLowerCase()
    .replace(/(?<!^)[\s_]+/g, '-')
    .replace(/^\d{4}-\d\d-\d\d-|-(\d{4}-\d\d-\d\d|\d{8})[\dtz:.-]*$/g, '')
    .replace(/^bmm-/, '');
}

/** Folders that hold no checkpoint, whatever the files in them are called. */
export const OTHER_FOLDERS = [
  /^(\..*|_?bmad|node-modules|_?archived?|backups?|templates?)$/,
  /^((market-|domain-|technical-)?research|brainstorm(ing)?|forge)(-|$)/,
  /^(qa|test-artifacts|(code-)?reviews?|reports?|validations?|investigations?)$/,
  /^(context|imports|mockups|party-mode)$/,
];

/** Notes and reviews about a document, which are often saved beside it or among its shards. */
export const WORKING_NOTES = [
  /^\.|^(readme|decision-log|project-context)$/,
  /^(review|reconcile|research|brainstorm(ing)?)(-|$)/,
  /^validation-report|[-.](validation|review)-report$|\.(validation|review|context)$/,
  /^((story-)?[\d.-]+[a-z]?-|prd-|architecture-)?(code-)?review$/,
];

/** A folder that is one document: its shards, or its main file with companions. */
export const SHARDED_FOLDERS: [RegExp, Kind][] = [
  [/^((product|project|game)-)?brief(-|$)/, 'brief'],
  [/^(brownfield-)?(prd|gdd)(-|$)/, 'prd'],
  [/^spec-/, 'spec'],
  [/^(ux(?!-designs$)|front-?end-spec)(-|$)/, 'ux'],
  [/^((brownfield|full-?stack|front-?end|back-?end|ui|solution|game)-)?architecture(-|$)/, 'architecture'],
  [/^epics(-|$)/, 'epics'],
  [/^(?!epic-|initiative-).*-prd$/, 'prd'],
];

export const FILED_WITH_EPICS: Kind[] = ['story', 'retrospective', 'epic-spec', 'change-proposal'];

/**
 * The first match decides, and no kind means no checkpoint. A title may hold any word, so the start of a name
 * counts before its end: `prd-research-tool` is a PRD, and `spec-new-architecture` is no architecture.
 */
export const FILES: [RegExp, Kind | undefined][] = [
  [/^(sprint-)?change-proposal(-|$)/, 'change-proposal'],
  [
    /^retro(spective)?(-|$)|^(epic|sprint)s?-[\d.-]+[a-z]?-retro(spective)?(-|$)|^(?!story-).*-retro(spective)?$/,
    'retrospective',
  ],
  [/^tech-spec-epic-\d|^epic-[\d.]+-tech-spec$/, 'epic-spec'],
  [/^spec$/, 'spec'],
  // Quick-flow specs, and the plans and tickets that replace them in version 7.
  [/^(tech-spec|quick-spec|spec|plan|bug|spike)(-|$)|^story-(?!\d).*-plan$/, undefined],
  [/^story-context-|^epic-[\d.]+-context$|^(index|backlog|deferred-work)$/, undefined],
  [/^(user-)?story([-.]|$)|\.story$/, 'story'],
  [/^epic-[\d.]+-(?!(review|status|validation|summary|.*-report)$)/, 'epics'],
  [
    /^(validation|test-design|atdd|traceability|nfr)-|-(report|review|validation|checklist|status|research|summary|notes|template|distillate)$/,
    undefined,
  ],
  [/^(((product|project|game)-)?brief|prfaq)(-|$)/, 'brief'],
  [/^(prd|gdd|product-requirements)([-.]|$)/, 'prd'],
  [/^(ux|ui-ux|front-?end-spec(ification)?)(-|$)/, 'ux'],
  [/^architecture([-.]|$)/, 'architecture'],
  [/^(epics?|initiative)([-.\d]|$)/, 'epics'],
  [/-(product|project)-brief$/, 'brief'],
  [/-prd$/, 'prd'],
  [/-(ux-design|ux-spec|front-?end-spec)(ification)?$/, 'ux'],
  [/-architecture$/, 'architecture'],
  [/-epics?$/, 'epics'],
];

export const STORY_FOLDER = /^(user-)?stories$/;

/** Folders in which a numbered file is a story. Elsewhere, `2.1-upgrading.md` could be a page of a manual. */
export const SPRINT_FOLDER = /^((user-)?stories|(sprint|implementation)(-.*)?|epics|epic-.*)$/;

/** `1.2.title`, `1-2a-title`, `3-5-0-title`. */
export const NUMBERED_STORY = /^\d{1,3}[a-z]?[.-]\d{1,3}[a-z]?[.-].*[a-z]/;

/** Stories outside the numbered epics, such as `perf-4-title`. */
export const PREFIXED_STORY = /^(?!sprint-)[a-z]+-\d{1,3}[a-z]?[.-].*[a-z]/;
