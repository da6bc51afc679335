import { addMember, type Member, scopeAt } from './member.js';

/** For files that are no code, the lines that make no sense twice. */
const ONCE: [RegExp, RegExp][] = [
  [/\.(?:md|markdown)$/, /^#{1,2} +\S.*|^\[[^\]\n]+\]:|^(?:[-*+] |\||\[?!\[).*\w.{10,}/gm],
  [
    /(?:^|\/)(?:gnu)?makefile$|\.mk$|(?:^|\/)justfile$/,
    /^[\w/-][\w./-]*(?= *:(?![:=])[^=\n]*$)|^\w+(?= *[:?]?=)|^include .*/gm,
  ],
  [/\.(?:sh|bash|zsh)$/, /^(?:function +)?[\w-]+(?= *\(\))|^(?:export +)?\w+=.*|^(?:source|\.) .*/gm],
  [
    /(?:^|\/)cmakelists\.txt$|\.cmake$/,
    /^(?:add_(?:executable|library|subdirectory|custom_target)|find_package|option)\([\w./-]+/gm,
  ],
  [/(?:^|\/)(?:manifest\.in|codeowners)$/, /^[^#\s].*/gm],
  [/\.html?$/, /<(?:script|link) [^>\n]*(?:src|href)=[^>\n]*>|\sid=["'][^"'\n]+["']/g],
];

export function linesOnce(path: string, text: string): Map<string, Member> {
  const members = new Map<string, Member>();
  const pattern = ONCE.find(([files]) => files.test(path.toLowerCase().replaceAll('\\', '/')))?.[1];
  // What stands in a fence is an example.
  const prose = text.replace(/^```[\s\S]*?^```/gm, (fence) => ' '.repeat(fence.length));
  const file = scopeAt('');
  for (const { 0: line, index } of pattern ? prose.matchAll(pattern) : []) addMember(members, file, line.trim(), index);
  return members;
}
