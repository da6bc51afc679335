import type { Data } from '../../tree/data.js';
import { splitLines } from '../diff.js';
import { type Applied, type Reverted, refuse, unchanged } from './outcome.js';
import { isBlank } from './placed-lines.js';
import { withoutVersions } from './versions.js';

export type LinesReceipt = { kind: 'lines'; lines: string[] };

const isItem = (line: string) => !isBlank(line) && !line.startsWith('#');

/** Appends the lines that an ignore file lacks. A comment or blank line comes along with the items below it. */
export function addLines(text: string, data: Data, rendered: boolean): Applied {
  const items = [data].flat();
  if (items.some((item) => typeof item === 'object')) {
    return refuse('The data for this kind of file must be a list of lines.', `${JSON.stringify(data, null, 2)}\n`);
  }
  // A requirement is there whichever version the owner has of it.
  const nameOf = (line: string) => (rendered ? line : withoutVersions(line)).trimEnd();
  const present = new Set(text.split('\n').map(nameOf));
  const lines: string[] = [];
  let heading: string[] = [];
  let afterItem = false;
  for (const line of items.flatMap((item) => String(item).replace(/\n$/, '').split('\n'))) {
    if (!isItem(line)) {
      heading = [...(afterItem ? [] : heading), line];
    } else if (!present.has(nameOf(line))) {
      lines.push(...heading.filter((each) => isBlank(each) || !present.has(nameOf(each))), line);
      present.add(nameOf(line));
      heading = [];
    }
    afterItem = isItem(line);
  }
  if (lines.length === 0) return unchanged(text);
  // Without a heading of their own, the lines would come to stand under the owner's last one.
  if (!rendered && isItem(lines[0] as string) && /^#.*\n(?:.*\S.*\n)+$/m.test(lastParagraph(text))) lines.unshift('');
  if (text === '' || text.endsWith('\n\n')) while (isBlank(lines[0] as string)) lines.shift();
  const receipt: LinesReceipt = { kind: 'lines', lines };
  return { ok: true, text: `${text}${lines.join('\n')}\n`, receipt };
}

const lastParagraph = (text: string) => text.split(/\n\s*\n/).at(-1) ?? '';

export function removeLines(text: string, receipt: LinesReceipt): Reverted {
  const lines = splitLines(text);
  let at = -1;
  for (const line of receipt.lines.toReversed()) {
    // A blank line is known only by the line that followed it.
    if (isBlank(line)) at = isBlank(lines[at - 1] ?? '.') ? at - 1 : -1;
    else at = lines.findLastIndex((each) => each.trimEnd() === line.trimEnd());
    if (at >= 0) lines.splice(at, 1);
  }
  return { ok: true, text: lines.join('') };
}
