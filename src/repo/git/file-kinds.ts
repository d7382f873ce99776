import path from 'node:path';

export type FileKind = 'prose' | 'asset' | 'lockfile' | 'generated' | 'config' | 'code';

const KINDS: [FileKind, RegExp][] = [
  [
    'lockfile',
    /(^|\/)(package-lock\.json|npm-shrinkwrap\.json|pnpm-lock\.yaml|packages\.lock\.json|go\.sum|package\.resolved|[^/]*\.lock(b|file|\.hcl)?)$/,
  ],
  [
    'generated',
    /\.(min\.(js|css)|(js|css)\.map|snap|pb\.go|g\.dart|generated\.\w+)$|_pb2\.py$|(^|\/)(node_modules|__generated__)\//,
  ],
  ['config', /(^|\/)(requirements[^/]*|constraints|cmakelists)\.txt$/],
  ['prose', /\.(md|mdx|markdown|rst|adoc|txt)$|(^|\/)(readme|licen[cs]e|changelog|authors|notice|copying)$/],
  ['asset', /\.(png|jpe?g|gif|webp|ico|pdf|woff2?|ttf|mp[34]|csv|tsv|log)$/],
  ['config', /\.(json[c5l]?|ya?ml|toml|ini|cfg|conf|properties|xml|plist|env|mod)$|(^|\/)\.[^/]+$/],
];

/** The triggers ask about the same few files for each of hundreds of edits. */
const known = new Map<string, FileKind>();

/** What a file is for, from its name alone. */
export function fileKind(file: string): FileKind {
  let kind = known.get(file);
  if (kind) return kind;
  const name = file.replaceAll(path.sep, '/').toLowerCase();
  kind = KINDS.find(([, pattern]) => pattern.test(name))?.[0] ?? 'code';
  known.set(file, kind);
  return kind;
}
