/** A version that stands after a name: `"zod": "^4.1.5"`, `ruff>=0.14`, `checkout@v4`, `FROM node:22-slim`. */
const NUMBER = String.raw`\d+(?:\.\d+)*(?:[-+]?[a-z][\w.]*)?`;
const RANGE = `(?:(?:[~^]|[~=!<>]=|[<>]) ?v?${NUMBER}(?:, ?|(?= [<>]) )?)+`;
const VERSION = new RegExp(
  [
    RANGE,
    String.raw`(?<=@)(?:[\da-f]{40}(?: # ?v?${NUMBER})?|v?${NUMBER})`,
    String.raw`(?<![\w.])(?:v${NUMBER}|\d+\.\d+\.\d+(?:-[\w.]+)?)(?![\w.])`,
    String.raw`(?<== ")\d+\.\d+(?=")`,
    String.raw`(?<=(?:^FROM|image"?:) \S+:)${NUMBER}`,
  ].join('|'),
  'gm',
);
/** Such a word says only that a version follows, and the one before it says of what. */
const LABEL = /^(version|rev|ref|tag)$/i;

interface Pin {
  name: string;
  start: number;
  version: string;
}

function pinsIn(text: string): Pin[] {
  return [...text.matchAll(VERSION)].flatMap(({ 0: found, index: start }) => {
    const words = text.slice(Math.max(0, start - 200), start).match(/[@\w][\w./-]*(?:\[[\w,]*\])?/g) ?? [];
    const name = words.findLast((word) => !LABEL.test(word) && !/^(@|\/?version)$/.test(word));
    return name ? { name: name.toLowerCase(), start, version: found.replace(/[, ]+$/, '') } : [];
  });
}

export const withoutVersions = (text: string) => text.replace(VERSION, '');

/**
 * The text with the versions that `other` has for the same names, but for the names that `staying` has versions of.
 * A version that a bot raised is no decision about what it is the version of.
 */
export function withVersionsOf(text: string, other: string, staying = ''): string {
  const [own, theirs] = [pinsIn(text), pinsIn(other)];
  const kept = new Set(pinsIn(staying).map(({ name }) => name));
  let result = text;
  for (const pin of own.toReversed()) {
    const named = ({ name }: Pin) => name === pin.name;
    const [twins, rivals] = [theirs.filter(named), own.filter(named)];
    const twin = twins.length === rivals.length ? twins[rivals.indexOf(pin)] : undefined;
    if (!twin || kept.has(pin.name)) continue;
    result = result.slice(0, pin.start) + twin.version + result.slice(pin.start + pin.version.length);
  }
  return result;
}
