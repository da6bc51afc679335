import type { Edit } from '../../tree/edit.js';
import { splitLines } from '../diff.js';
import { ended } from '../markers.js';
import { fragmentSpans, withCommaFor } from '../wiring/fragments.js';
import { sourceOf } from '../wiring/source.js';
import { restyled } from '../wiring/style.js';
import { commentIn } from './comment-syntax.js';
import { type Applied, CHANGED_SINCE, type Reverted, refuse, unchanged } from './outcome.js';
import {
  indented,
  indentOf,
  isBlank,
  type Placed,
  placed,
  placesOf,
  withoutOuterBlanks,
  withoutPlaced,
} from './placed-lines.js';

export type SectionReceipt = Placed & {
  kind: 'section';
  name: string;
  /** The edit wrote the markers, and with `spaced` a blank line above them. */
  markers?: 'plain' | 'spaced';
  /** The edit wrote the blank lines just inside the markers. */
  padded?: boolean;
};

const MARKER =
  /^(?:<!--|\{?\/\*+|\/\/|\{\{!-*|\{#|\(\*|#+|;+|--|%+|\.\.|REM) *(\/?formwork:.*?) ?(?:-->|\*\/\}?|-*\}\}|#\}|\*\))?$/i;

/** Adds lines at the end of the named section, which is appended to the text if it has none. */
export function addToSection(
  path: string,
  text: string,
  { name, text: added }: Extract<Edit, { kind: 'section' }>,
  rendered: boolean,
): Applied {
  const given = splitLines(ended(added));
  const core = withoutOuterBlanks(given);
  if (core.length === 0) return unchanged(text);
  const markers = [`formwork:${name}`, `/formwork:${name}`].map((words) => `${commentIn(path, words)}\n`);
  let lines = splitLines(text);
  const notes: Pick<SectionReceipt, 'markers' | 'padded'> = {};
  if (markerLines(lines, name).every((index) => index === -1)) {
    notes.markers = isBlank(lines.at(-1) ?? '') ? 'plain' : 'spaced';
    lines = [...lines, ...(notes.markers === 'spaced' ? ['\n'] : []), ...markers];
  }
  const [open, close] = markerLines(lines, name);
  if (open === -1 || close <= open) {
    return refuse(
      `The comments formwork:${name} and /formwork:${name} must both be there, in that order.`,
      markers.join(ended(added)),
    );
  }

  let body = lines.slice(open + 1, close);
  if (placesOf(core, body).length > 0) return unchanged(text);
  if (!rendered && fragmentSpans(sourceOf(path, body.join('')), added).length > 0) return unchanged(text);
  const styled = rendered ? given : splitLines(restyled(ended(added), sourceOf(path, text)));
  const block = indentOf(core[0]) ? given : indented(styled, indentOf(lines[close]));
  if (!rendered) body = withCommaFor(path, lines, close, added).slice(open + 1, close);
  const receipt: SectionReceipt = { kind: 'section', name, ...placed(path, block, body), ...notes };
  // In prose, text that touches a comment may be read as part of it.
  const isProse = /\.(mdx?|markdown|rst)$/i.test(path);
  if (isProse && body.length === 0) {
    receipt.padded = true;
    body = ['\n', ...block, '\n'];
  } else if (isProse && body.every(isBlank)) {
    Object.assign(receipt, placed(path, ['\n', ...block], body));
    body = ['\n', ...block, ...body];
  } else {
    body = body.toSpliced(body.findLastIndex((line) => !isBlank(line)) + 1, 0, ...block);
  }
  return { ok: true, text: [...lines.slice(0, open + 1), ...body, ...lines.slice(close)].join(''), receipt };
}

export function removeFromSection(path: string, text: string, receipt: SectionReceipt): Reverted {
  const lines = splitLines(text);
  const [open, close] = markerLines(lines, receipt.name);
  if (open === -1 || close <= open) {
    const isLeft = placesOf(withoutOuterBlanks(splitLines(receipt.text)), lines).length > 0;
    return isLeft ? refuse(`The comments of the section ${receipt.name} are gone.`, receipt.text) : { ok: true, text };
  }
  const body = withoutPlaced(path, lines.slice(open + 1, close), receipt, (places) => places.at(-1) as number);
  if (!body) return refuse(CHANGED_SINCE, receipt.text);
  const isEmpty = body.every(isBlank);
  if (isEmpty && receipt.markers) {
    const start = receipt.markers === 'spaced' && isBlank(lines[open - 1] ?? '.') ? open - 1 : open;
    return { ok: true, text: lines.toSpliced(start, close + 1 - start).join('') };
  }
  const kept = isEmpty && receipt.padded ? [] : body;
  return { ok: true, text: [...lines.slice(0, open + 1), ...kept, ...lines.slice(close)].join('') };
}

/** A marker is a comment, in any syntax, that holds nothing but its words. */
function markerLines(lines: string[], name: string): [number, number] {
  const words = lines.map((line) => (line.includes('formwork:') ? MARKER.exec(line.trim())?.[1] : undefined));
  return [words.indexOf(`formwork:${name}`), words.indexOf(`/formwork:${name}`)];
}
