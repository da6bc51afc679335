import { splitLines } from './diff.js';
import { origins } from './hunks.js';
import { eachSide, type Sides } from './regions.js';
import { type Replacement, replaced } from './tokens/source.js';
import type { KeptPin } from './types.js';

interface Pin {
  name: string;
  version: string;
  /** The version as written, with a commit that stands for it. */
  text: string;
  start: number;
  end: number;
}

const NUMBER = String.raw`v?\d+(?:\.\d+)*(?:[-.]?(?:alpha|beta|rc|dev|a|b)\.?\d*)?`;
const VERSION = String.raw`(?<text>${NUMBER})(?![\w.*+-])`;
const FULL = String.raw`(?=v?\d+\.\d+\.\d)${VERSION}`;
/** A commit, with the version that it stands for in a comment. */
const REF = String.raw`(?<text>[\da-f]{40}["']?[ \t]+#[ \t]*(?:frozen: |tag=)?${NUMBER}|${NUMBER})(?![\w.*+-])`;
/** Such a version is a bound, or the project's own. */
const NO_PIN = String.raw`[\w-]*(?:min|MIN|max|MAX|required|REQUIRED|current|CURRENT|target|app|APP|project|PROJECT)`;
const rule = (files: RegExp, pattern: string): [RegExp, RegExp] => [files, new RegExp(pattern, 'dgm')];

/** Where an exact pin stands. A pattern without a `name` takes the last `above` before it. */
const RULES = [
  rule(
    /./,
    String.raw`(?<![\w.-])(?<name>[A-Za-z][\w.-]*)(?:\[[\w, -]*\])?["']? ?(?:= ["'])?== ?${VERSION}(?! ?, ?[<>!])`,
  ),
  rule(/\.ya?ml$/, String.raw`\buses: *["']?(?<name>[\w./-]+)@${REF}`),
  rule(/\.ya?ml$/, String.raw`\brepo: *["']?(?<above>[^\s"']+)|\brev: *["']?${REF}`),
  rule(/\.ya?ml$/, String.raw`^ *- (?<name>[a-z][\w.-]*) ?=${VERSION}`),
  rule(/./, String.raw`(?<![\w@./-])(?<name>@?[a-z][\w./-]*)@${FULL}`),
  rule(
    /file[^/]*$|\.ya?ml$|\.json$/,
    String.raw`(?:^FROM (?:--\S+ )?|\bimage"?: *["']?)(?<name>[\w./-]+):(?<text>${NUMBER})(?![\w.]|\S*@)`,
  ),
  rule(
    /./,
    String.raw`(?<![\w-])(?!${NO_PIN})(?<name>[A-Za-z][\w-]*[_-](?:version|VERSION))["']? *[:?]?[=:] *["']?${VERSION}`,
  ),
  rule(/(?:^|\/)(?:package|composer)\.json$/, String.raw`"(?!version")(?<name>[^"\s]+)": *"${FULL}"`),
  rule(
    /(?:^|\/)pyproject\.toml$/,
    String.raw`^(?![\w-]*version\b)(?<name>[\w.-]+) *= *(?:\{ *version *= *)?["']${FULL}["']`,
  ),
  rule(/\.toml$/, String.raw`^(?<name>[\w-]+) *= *(?:\{ *version *= *)?"=${VERSION}"`),
  rule(/(?:^|\/)(?:go\.mod|\.tool-versions)$/, String.raw`^(?:require)?[ \t]*(?!go )(?<name>[\w./-]+) ${VERSION}`),
  rule(/(?:^|\/)\.(?:nvmrc|(?:node|python|ruby)-version)$/, `^${VERSION}`),
  rule(/\.(?:gradle|kts)$/, String.raw`["'](?<name>[\w.-]+:[\w.-]+):${VERSION}["']`),
  rule(/\.(?:props|[a-z]+proj)$/, `Include="(?<name>[^"]+)" +Version="${VERSION}"`),
  rule(
    /(?:^|\/)pom\.xml$/,
    String.raw`^(?: {5,}|\t{2,})<artifactId>(?<name>[^<]+)</artifactId>\s*<version>${VERSION}<`,
  ),
  rule(/(?:^|\/)pom\.xml$/, String.raw`<(?<name>[\w.-]+)\.version>${VERSION}<`),
];
/** Files in which a version comes with a digest of that version. */
const LOCKED = /[.-]lock(?:\.\w+)?$|\.sum$|\.(?:md|rst|adoc)$/;

/**
 * Where both sides raised one exact pin, the higher one stays: the base takes the lower one,
 * so that only one side has changed it.
 */
export function withHigherPins(path: string, texts: Sides<string>): { base: string; kept: KeptPin[] } {
  const pins = eachSide(texts, (text) => pinsIn(path.toLowerCase(), text));
  if (pins.base.length === 0) return { base: texts.base, kept: [] };
  const inMine = heirs(texts.base, pins.base, texts.mine, pins.mine);
  const inTemplate = heirs(texts.base, pins.base, texts.template, pins.template);
  const kept = new Map<string, KeptPin>();
  const replacements = pins.base.flatMap((old, index): Replacement[] => {
    const [mine, template] = [inMine[index], inTemplate[index]];
    if (!mine || !template || !(compare(mine, old) > 0 && compare(template, old) > 0)) return [];
    const order = compare(mine, template);
    // The owner's choice of a commit over a tag is not given up for a higher tag.
    if (order === 0 || (order < 0 && mine.text !== mine.version && template.text === template.version)) return [];
    const pin = { name: old.name || path, mine: mine.version, template: template.version };
    kept.set(JSON.stringify(pin), { ...pin, kept: order > 0 ? 'mine' : 'template' });
    return [{ start: old.start, end: old.end, text: (order > 0 ? template : mine).text }];
  });
  return { base: replaced(texts.base, replacements), kept: [...kept.values()] };
}

/** What the plan says of them. */
export function pinsNote(pins: readonly KeptPin[]): string {
  const each = pins.map(({ name, mine, template, kept }) =>
    kept === 'mine'
      ? `your ${name} ${mine} over the template's ${template}`
      : `the template's ${name} ${template} over your ${mine}`,
  );
  return `kept the higher pin: ${each.join(', ')}`;
}

function pinsIn(path: string, text: string): Pin[] {
  if (LOCKED.test(path) || text.includes('--hash=')) return [];
  const pins = new Map<number, Pin>();
  for (const [files, pattern] of RULES) {
    let above = '';
    for (const { groups = {}, indices } of files.test(path) ? text.matchAll(pattern) : []) {
      above = groups.above ?? above;
      const [start, end] = indices?.groups?.text ?? [];
      if (start === undefined || end === undefined || pins.has(end)) continue;
      const written = text.slice(start, end);
      pins.set(end, {
        name: groups.name ?? above,
        version: written.replace(/.*[#\s=]/, ''),
        text: written,
        start,
        end,
      });
    }
  }
  return [...pins.values()].sort((a, b) => a.start - b.start);
}

/** For each pin of the base, that of a side: the one with its name, or among several the one on its line. */
function heirs(base: string, old: Pin[], side: string, pins: Pin[]): (Pin | undefined)[] {
  const named = (list: Pin[]) => {
    const groups = new Map<string, Pin[]>();
    for (const pin of list) groups.set(pin.name, [...(groups.get(pin.name) ?? []), pin]);
    return groups;
  };
  const [before, after] = [named(old), named(pins)];
  const masked = (text: string, list: Pin[]) =>
    splitLines(
      replaced(
        text,
        list.map(({ start, end }) => ({ start, end, text: '\0' })),
      ),
    ).map((line) => line.trim());
  const numbered = (lines: string[]) => lines.flatMap((line, at) => Array.from(line.matchAll(/\0/g), () => at));
  const [oldLines, newLines] = [masked(base, old), masked(side, pins)];
  const [oldAt, newAt, from] = [numbered(oldLines), numbered(newLines), origins(oldLines, newLines)];
  const onLine = new Map(pins.map((pin, index) => [`${from[newAt[index] as number]} ${pin.name}`, pin]));
  return old.map(({ name }, index) => {
    const same = after.get(name) ?? [];
    return same.length === 1 && before.get(name)?.length === 1 ? same[0] : onLine.get(`${oldAt[index]} ${name}`);
  });
}

/** Above zero if `a` is the higher. A prerelease is below its release. The tag `v4` moves, and may well be `v4.1`. */
function compare(a: Pin, b: Pin): number {
  const parts = ({ version }: Pin) => {
    const [, release = '', stage = '', count = ''] = /^v?([\d.]*\d)[-.]?([a-z]*)\.?(\d*)$/.exec(version) ?? [];
    return { release: release.split('.').map(Number), stage: stage ? 'dabr'.indexOf(stage[0] as string) : 4, count };
  };
  const [left, right] = [parts(a), parts(b)];
  const count = (a.version.startsWith('v') ? Math.min : Math.max)(left.release.length, right.release.length);
  for (let at = 0; at < count; at++) {
    const order = (left.release[at] ?? 0) - (right.release[at] ?? 0);
    if (order !== 0) return order;
  }
  return left.stage - right.stage || Number(left.count) - Number(right.count);
}
