import { splitLines } from './diff.js';
import { type Pin, pinsIn } from './find-pins.js';
import { origins } from './hunks.js';
import { oneSided } from './merge-lines.js';
import { eachSide, type Sides } from './regions.js';
import { type Replacement, replaced } from './tokens/source.js';
import type { KeptPin, Region } from './types.js';

/** The merge in which, of each exact pin that both sides raised, the higher one stays. Nothing if that settles no pin. */
export function mergePins(
  path: string,
  texts: Sides<string>,
  merge: (texts: Sides<string>) => Region[],
): { regions: Region[]; pins: KeptPin[] } | undefined {
  const { base, kept } = withLowerPins(path, texts);
  const regions = kept.length > 0 ? merge({ ...texts, base }) : [];
  // Its line may be in conflict for another reason.
  const isOpen = ({ mine, template }: KeptPin) =>
    regions.some(
      (region) => region.kind === 'conflict' && region.mine.includes(mine) && region.template.includes(template),
    );
  const pins = kept.filter((pin) => !isOpen(pin));
  return pins.length > 0 ? { regions, pins } : undefined;
}

/** The base with the lower of each two raised pins, so that only one side has changed it. */
function withLowerPins(path: string, texts: Sides<string>): { base: string; kept: KeptPin[] } {
  const pins = eachSide(texts, (text) => pinsIn(path.toLowerCase(), text));
  if (pins.base.length === 0) return { base: texts.base, kept: [] };
  const inMine = heirs(texts.base, pins.base, texts.mine, pins.mine);
  const inTemplate = heirs(texts.base, pins.base, texts.template, pins.template);
  const kept = new Map<string, KeptPin>();
  const replacements = pins.base.flatMap((old, index): Replacement[] => {
    const [mine, template] = [inMine[index], inTemplate[index]];
    if (!mine || !template || !(compare(mine, old) > 0 && compare(template, old) > 0)) return [];
    const order = compare(mine, template);
    // Going from tags to commits, or back, is a decision of its own, which a higher version does not undo.
    const wantsCommit = oneSided(eachSide({ base: old, mine, template }, isCommit));
    if (order === 0 || isCommit(order > 0 ? mine : template) !== wantsCommit) return [];
    const pin = { name: old.name || path, mine: mine.version, template: template.version };
    kept.set(JSON.stringify(pin), { ...pin, kept: order > 0 ? 'mine' : 'template' });
    return [{ start: old.start, end: old.end, text: (order > 0 ? template : mine).text }];
  });
  return { base: replaced(texts.base, replacements), kept: [...kept.values()] };
}

const isCommit = ({ text, version }: Pin) => text !== version;

/** What the plan says of them. */
export function pinsNote(pins: readonly KeptPin[]): string {
  const each = pins.map(({ name, mine, template, kept }) =>
    kept === 'mine'
      ? `your ${name} ${mine} over the template's ${template}`
      : `the template's ${name} ${template} over your ${mine}`,
  );
  return `kept the higher pin: ${each.join(', ')}`;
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
    ).map((line) => line.replace(/[\s"']/g, ''));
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
