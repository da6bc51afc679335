import type { Data } from '../../tree/data.js';
import { splitLines } from '../diff.js';
import type { Format } from '../formats/format.js';
import { ignoreLibrary } from '../formats/libraries.js';
import { sampleOf } from '../keys/patterns.js';
import { packageAsked } from '../keys/requirements.js';
import { type Applied, type Reverted, refuse, unchanged } from './outcome.js';
import { isBlank } from './placed-lines.js';
import { withoutVersions } from './versions.js';

export type LinesReceipt = { kind: 'lines'; lines: string[] };

const isItem = (line: string) => !isBlank(line) && !line.startsWith('#');

/** Appends the lines that an ignore file lacks. A comment or blank line comes along with the items below it. */
export function addLines(text: string, data: Data, rendered: boolean, kind: Format['items']): Applied {
  const items = [data].flat();
  if (items.some((item) => typeof item === 'object')) {
    return refuse('The data for this kind of file must be a list of lines.', `${JSON.stringify(data, null, 2)}\n`);
  }
  // A requirement is there whichever version the owner has of it.
  const nameOf = (line: string) =>
    (rendered ? line : withoutVersions(kind === 'requirements' ? packageAsked(line) : line)).trimEnd();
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
  const receipt: LinesReceipt = { kind: 'lines', lines };
  const exception = kind === 'ignores' && !rendered ? firstOverruled(text, lines) : undefined;
  if (exception !== undefined) {
    return {
      ok: true,
      text: splitLines(text)
        .toSpliced(exception, 0, `${lines.join('\n')}\n`)
        .join(''),
      receipt,
    };
  }
  // Without a heading of their own, the lines would come to stand under the owner's last one.
  if (!rendered && isItem(lines[0] as string) && /^#.*\n(?:.*\S.*\n)+$/m.test(lastParagraph(text))) lines.unshift('');
  if (text === '' || text.endsWith('\n\n')) while (isBlank(lines[0] as string)) lines.shift();
  return { ok: true, text: `${text}${lines.join('\n')}\n`, receipt };
}

/** The line, with its comments, of the first exception that new patterns below it would put out of effect. */
function firstOverruled(text: string, patterns: string[]): number | undefined {
  if (!/^!/m.test(text)) return undefined;
  const ignore = ignoreLibrary();
  const matcher = ignore({ ignorecase: false }).add(patterns);
  const lines = text.split('\n');
  let at = lines.findIndex((line) => {
    const sample = sampleOf(line.slice(1).trimEnd());
    return line.startsWith('!') && ignore.isPathValid(sample) && matcher.ignores(sample);
  });
  while (lines[at - 1]?.startsWith('#')) at--;
  return at === -1 ? undefined : at;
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
