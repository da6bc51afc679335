import type { Sides } from '../../merge/regions.js';

const NUMBER = String.raw`\d+(?:\.\d+)*`;
/** Three parts, or fewer after a sign that says so. An IP address has four. */
const PLAIN = String.raw`(?<![\w.])(?:v${NUMBER}|\d+\.\d+\.\d+)|(?<=[@^~]|--py|\bpy)${NUMBER}`;
const IN_SETTINGS = String.raw`(?<=[=<>~]= ?|\w=|[a-z]:|(?:version|python|node)[\w-]*["']? *[:=] *["']?)\d+(?:\.\d+){1,2}`;
const END = String.raw`(?!\w|\.\d|-(?:alpha|beta|rc|dev|pre))`;
const IN_CODE = new RegExp(`(?:${PLAIN})${END}`, 'g');
const ELSEWHERE = new RegExp(`(?:${PLAIN}|${IN_SETTINGS})${END}`, 'gi');

export interface Versions {
  mine: string;
  template: string;
  /** Absent if each side is higher somewhere, or one went below the base. */
  higher?: 'mine' | 'template';
}

/** For sides that differ in nothing but versions: the first two that differ, and whose are higher. */
export function versionsIn(sides: Sides<string>, isCode: boolean): Versions | undefined {
  const pattern = isCode ? IN_CODE : ELSEWHERE;
  const read = (text: string) => ({
    versions: text.match(pattern) ?? [],
    // A pinned commit goes with the version in its comment.
    rest: text.replace(pattern, '\0').replace(/\b[\da-f]{40}\b|\s/g, ''),
  });
  const [base, mine, template] = [read(sides.base), read(sides.mine), read(sides.template)];
  if (mine.rest !== template.rest) return undefined;
  const pairs = mine.versions
    .map((own, index) => ({
      own,
      theirs: template.versions[index] ?? '',
      old: base.rest === mine.rest ? base.versions[index] : undefined,
    }))
    .filter(({ own, theirs }) => own !== theirs);
  const [first] = pairs;
  if (!first) return undefined;
  const lowered = pairs.some(({ own, theirs, old }) => old && (compare(own, old) < 0 || compare(theirs, old) < 0));
  const orders = new Set(pairs.map(({ own, theirs }) => Math.sign(compare(own, theirs))));
  const isClear = !lowered && orders.size === 1 && !orders.has(0);
  return { mine: first.own, template: first.theirs, ...(isClear && { higher: orders.has(1) ? 'mine' : 'template' }) };
}

/** By the parts that both have, since `v4` may well be `v4.1`. */
function compare(a: string, b: string): number {
  const [left = [], right = []] = [a, b].map((version) => version.replace(/^v/i, '').split('.').map(Number));
  return left.map((part, index) => part - (right[index] ?? part)).find(Boolean) ?? 0;
}
