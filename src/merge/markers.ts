import { splitLines } from './diff.js';
import type { ConflictRegion, Region } from './types.js';

const USUAL_SIZE = 7;
const LABELLED = /^(?:(<{7,}) yours|(\|{7,}) base|(>{7,}) template)[ \t]*\r?$/gm;

/** The text with each conflict between markers. They grow longer where the content has lines that look like them. */
export function withMarkers(regions: Region[]): string {
  const size = markerSize(regions);
  const parts = regions.map((region, index) => {
    if (region.kind === 'merged') return region.text;
    const { mine, base, template } = region;
    const text = [
      `${'<'.repeat(size)} yours\n${ended(mine)}`,
      `${'|'.repeat(size)} base\n${ended(base)}`,
      `${'='.repeat(size)}\n${ended(template)}`,
      `${'>'.repeat(size)} template`,
    ].join('');
    // The last marker stands in for the last line, so that a missing final newline survives.
    const unended = index === regions.length - 1 && !mine.endsWith('\n') && !template.endsWith('\n');
    return unended && mine + template !== '' ? text : `${text}\n`;
  });
  return parts.join('');
}

/** The regions of a text that `withMarkers` wrote, or `undefined` if it holds no whole conflict. */
export function parseMarkers(text: string): Region[] | undefined {
  const size = longestMarker(text);
  if (size === 0) return undefined;
  const regions: Region[] = [];
  const addMerged = (lines: string) => {
    const last = regions.at(-1);
    if (last?.kind === 'merged') last.text += lines;
    else if (lines) regions.push({ kind: 'merged', text: lines });
  };
  let open: { conflict: ConflictRegion; side: 'mine' | 'base' | 'template'; source: string } | undefined;
  for (const line of splitLines(text)) {
    const marker = line.trimEnd();
    if (marker === `${'<'.repeat(size)} yours`) {
      addMerged(open?.source ?? '');
      open = { conflict: { kind: 'conflict', mine: '', base: '', template: '' }, side: 'mine', source: line };
    } else if (!open) {
      addMerged(line);
    } else if (open.side === 'template' && marker === `${'>'.repeat(size)} template`) {
      regions.push(line.endsWith('\n') ? open.conflict : withoutFinalNewline(open.conflict));
      open = undefined;
    } else {
      open.source += line;
      if (open.side === 'mine' && marker === `${'|'.repeat(size)} base`) open.side = 'base';
      else if (open.side !== 'template' && marker === '='.repeat(size)) open.side = 'template';
      else open.conflict[open.side] += line;
    }
  }
  addMerged(open?.source ?? '');
  return regions.some((region) => region.kind === 'conflict') ? regions : undefined;
}

/** True while any marker is left, also of a set that was half deleted. A bare `=======` may be a heading. */
export function hasMarkers(text: string): boolean {
  return longestMarker(text) > 0;
}

/** The text with every conflict decided the same way. `both` puts the user's lines first. */
export function takeSide(regions: Region[], side: 'mine' | 'template' | 'both'): string {
  const parts = regions.map((region) => {
    if (region.kind === 'merged') return region.text;
    if (side !== 'both') return region[side];
    return region.template ? ended(region.mine) + region.template : region.mine;
  });
  return parts.join('');
}

export function withoutFinalNewline({ mine, base, template }: ConflictRegion): ConflictRegion {
  const cut = (text: string) => text.replace(/\r?\n$/, '');
  return { kind: 'conflict', mine: cut(mine), base: cut(base), template: cut(template) };
}

/** The text as whole lines: empty, or with a final newline. */
export function ended(text: string): string {
  return text === '' || text.endsWith('\n') ? text : `${text}\n`;
}

function longestMarker(text: string): number {
  let longest = 0;
  for (const match of text.matchAll(LABELLED)) longest = Math.max(longest, match[0].indexOf(' '));
  return longest;
}

function markerSize(regions: Region[]): number {
  const rules = new Set<number>();
  let size = USUAL_SIZE;
  for (const region of regions) {
    const text = region.kind === 'merged' ? region.text : [region.mine, region.base, region.template].join('\n');
    size = Math.max(size, longestMarker(text) + 1);
    if (region.kind === 'conflict') for (const rule of text.match(/^=+(?=\s*?$)/gm) ?? []) rules.add(rule.length);
  }
  while (rules.has(size)) size++;
  return size;
}
