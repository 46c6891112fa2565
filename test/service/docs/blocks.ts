import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const ROOT = join(__dirname, '../../..');

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true })
    .filter((path) => path.endsWith('.md'))
    .map((path) => `docs/${path}`)
    .sort(),
];

/** The fenced blocks of some Markdown, also those that are indented in a list. */
export function blocksIn(markdown) {
  const fences = markdown.matchAll(/^( *)(`{3,}|~{3,}) *([\w-]*).*\n([^]*?)^ *\2 *$/gm);
  return Array.from(fences, ({ 1: indent, 3: language, 4: body, index }) => ({
    language,
    text: body.replace(new RegExp(`^${indent}`, 'gm'), ''),
    line: markdown.slice(0, index).split('\n').length,
  }));
}

export const blocksOf = (page) => blocksIn(readFileSync(join(ROOT, page), 'utf8'));

/** Output or a formula. A command cannot pass for one by leaving out its language. */
export const isIllustration = ({ language, text }) =>
  ['', 'text'].includes(language) && !/^(\$ )?(waferline|node|npm|curl|python3?) /m.test(text);
