interface Version {
  numbers: number[];
  /** The words and numbers of a pre-release; empty for a release. */
  pre: (string | number)[];
  post: number;
  dev: number;
  /** Commits past the tag, as `git describe` counts them. */
  distance: number;
}

const TAG_PREFIX = /^(.*[/@]|[a-z][\w-]*?-(?=v?\d+\.))/i;
const HASH = /^(?=.*[a-f])[\da-f]{7,}$/;
const DESCRIBED = /-(\d+)-g[\da-f]{4,}(-dirty)?$/;
const NUMBERS = /^v?(\d{4}-\d\d-\d\d(?:\.\d+)?|\d+(?:\.\d+)*)(.*?)(?:\+[\w.-]+)?$/i;
const PEP_440 =
  /^([._-]?(?:alpha|beta|preview|pre|rc|a|b|c)[._-]?\d*)?(?:[._-]?post[._-]?(\d*))?(?:[._-]?dev[._-]?(\d*))?$/;
const SPELLINGS = new Map(Object.entries({ a: 'alpha', b: 'beta', c: 'rc' }));

function parse(text: string): Version | undefined {
  if (text.length > 255 || HASH.test(text)) return undefined;
  const distance = Number(DESCRIBED.exec(text)?.[1] ?? 0);
  const [, digits, ending = ''] = NUMBERS.exec(text.replace(DESCRIBED, '').replace(TAG_PREFIX, '')) ?? [];
  if (!digits) return undefined;
  const python = PEP_440.exec(ending.toLowerCase());
  if (!python && !/^-[\w.-]+$/.test(ending)) return undefined;
  const [, pre = '', post, dev] = python ?? ['', ending.toLowerCase()];
  const words = pre.match(/\d+|[a-z]+/g) ?? [];
  if (!python && words.length === 0) return undefined;
  return {
    numbers: digits.split(/[.-]/).map(Number),
    pre: words.map((word) => (/\d/.test(word) ? Number(word) : (SPELLINGS.get(word) ?? word))),
    post: post === undefined ? -1 : Number(post),
    dev: dev === undefined ? Number.POSITIVE_INFINITY : Number(dev),
    distance,
  };
}

function order<T extends string | number>(a: T, b: T): number {
  return a < b ? -1 : Number(a > b);
}

/** A development release comes before the pre-releases of its version, and those before the release. */
function phase({ pre, post, dev }: Version): number {
  if (pre.length > 0) return 1;
  return post < 0 && Number.isFinite(dev) ? 0 : 2;
}

function orderParts(a: Version['pre'], b: Version['pre'], absent: number): number {
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    const [left, right] = [a[index] ?? absent, b[index] ?? absent];
    const result = order(typeof left, typeof right) || order(left, right);
    if (result) return result;
  }
  return 0;
}

/** -1, 0 or 1 for two versions or tags; `undefined` if either is no version. A tag's prefix, such as `api/`, is ignored. */
export function compareVersions(a: string, b: string): number | undefined {
  const [left, right] = [parse(a), parse(b)];
  if (!left || !right) return undefined;
  return (
    orderParts(left.numbers, right.numbers, 0) ||
    order(phase(left), phase(right)) ||
    orderParts(left.pre, right.pre, -1) ||
    order(left.post, right.post) ||
    order(left.dev, right.dev) ||
    order(left.distance, right.distance)
  );
}

/** The version that a tag names: `1.2.0` for `api/v1.2.0`. */
export function versionOfTag(tag: string): string | undefined {
  return parse(tag) && tag.replace(TAG_PREFIX, '').replace(/^v/i, '');
}

export function isRelease(tag: string): boolean {
  const version = parse(tag);
  return version?.pre.length === 0 && !Number.isFinite(version.dev) && version.distance === 0;
}

/** Releases, and pre-releases if those are wanted, highest first. Of equals the fuller name leads, since a tag such as `v1` tends to be moved. */
export function releasesOf(tags: readonly string[], prereleases = false): string[] {
  return tags
    .filter(prereleases ? parse : isRelease)
    .sort((a, b) => compareVersions(b, a) || b.length - a.length || order(a, b));
}
