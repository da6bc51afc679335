import { splitLines } from './diff.js';
import { origins } from './hunks.js';
import { ended, takeSide, withoutFinalNewline } from './markers.js';
import type { Sides } from './regions.js';
import type { Region } from './types.js';

/** The text with `\n` after every line, the last one too. A text without any `\n` may end its lines with `\r`. */
export function withPlainEnds(text: string): string {
  return ended(text.replaceAll(text.includes('\n') ? '\r\n' : '\r', '\n'));
}

/** Whether a merge ends with a newline: as the user's file does, unless only the template changed that. */
export function endsWithNewline({ base, mine, template }: Sides<string>): boolean {
  const ends = (text: string) => /[\r\n]/.test(text.at(-1) ?? '\n');
  const userChose = mine !== '' && (base === '' || ends(mine) !== ends(base));
  return ends(userChose ? mine : template);
}

/** Undoes `withPlainEnds`: the lines of `original` get their own ends back, and new lines its commonest end. */
export function restoreEnds(regions: Region[], original: string, finalNewline: boolean): Region[] {
  const last = regions.at(-1);
  const cut = [...regions];
  if (last && !finalNewline) {
    cut[cut.length - 1] =
      last.kind === 'merged' ? { kind: 'merged', text: last.text.replace(/\n$/, '') } : withoutFinalNewline(last);
  }
  if (!original.includes('\r')) return cut;

  const ends = original.match(original.includes('\n') ? /\r?\n/g : /\r/g) ?? [];
  const unusual = ends.filter((end) => end !== '\n');
  const usual = unusual.length * 2 > ends.length ? (unusual[0] as string) : '\n';
  const from = origins(splitLines(withPlainEnds(original)), splitLines(ended(takeSide(cut, 'mine'))));
  let line = 0;
  const own = (text: string) => text.replace(/\n/g, () => ends[from[line++] as number] ?? usual);
  const other = (text: string) => text.replaceAll('\n', usual);
  return cut.map((region) =>
    region.kind === 'merged'
      ? { kind: 'merged', text: own(region.text) }
      : { kind: 'conflict', mine: own(region.mine), base: other(region.base), template: other(region.template) },
  );
}
