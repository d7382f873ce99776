import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import MarkdownIt from 'markdown-it';
import { checkout, tempDir } from '../support/files.js';

const markdown = new MarkdownIt();
const HAS_SCHEME = /^[a-z]+:/;

let packageRoot;
let pages;

beforeAll(async () => {
  const folder = tempDir();
  await execa('tar', ['-xzf', process.env.TEST_TARBALL, '-C', folder]);
  packageRoot = path.join(folder, 'package');
  pages = pagesIn(packageRoot);
});

test('the package ships every page of the docs', () => {
  expect(pages).toEqual(pagesIn(checkout));
});

test('every relative link and anchor in the README and the docs resolves inside the package', () => {
  const links = pages.flatMap((page) => relativeLinksOf(page).map((link) => ({ page, link })));
  expect(links).not.toEqual([]);
  expect(links.filter((link) => !resolves(link))).toEqual([]);
});

test('the README links to every page of the docs', () => {
  const linked = new Set(['README.md', ...relativeLinksOf('README.md')]);
  expect(pages.filter((page) => !linked.has(page))).toEqual([]);
});

test('every source path that the docs name exists', () => {
  const named = pages.flatMap((page) =>
    (read(page).match(/\bsrc\/[\w./-]*[\w/]/g) ?? []).map((source) => ({ page, source })),
  );
  expect(named).not.toEqual([]);
  expect(named.filter(({ source }) => !fs.existsSync(path.join(checkout, source)))).toEqual([]);
});

function pagesIn(root) {
  const names = fs.readdirSync(path.join(root, 'docs'), { recursive: true }).sort();
  return ['README.md', ...names.filter((name) => name.endsWith('.md')).map((name) => `docs/${name}`)];
}

function read(page) {
  return fs.readFileSync(path.join(packageRoot, page), 'utf8');
}

function relativeLinksOf(page) {
  return markdown
    .parse(read(page), {})
    .flatMap(({ children }) => children ?? [])
    .flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? [])
    .filter((link) => !HAS_SCHEME.test(link));
}

function resolves({ page, link }) {
  const [file, anchor] = link.split('#');
  const target = file ? path.join(path.dirname(page), file) : page;
  if (target.startsWith('..') || !fs.existsSync(path.join(packageRoot, target))) return false;
  return anchor === undefined || anchorsOf(target).includes(anchor);
}

/** The anchors that GitHub gives a page's headings: "Add, or remove" becomes `add-or-remove`. */
function anchorsOf(page) {
  const tokens = markdown.parse(read(page), {});
  return tokens
    .filter((_, index) => tokens[index - 1]?.type === 'heading_open')
    .map(({ content }) =>
      content
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
}
