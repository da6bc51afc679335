import { spend } from '../budget.js';
import { codeEscape } from '../print.js';
import { lazyPattern } from '../python/characters.js';
import type { YamlPage } from './yaml-page.js';

export type ScalarStyle = '' | "'" | '"' | '|';

export interface Setting {
  inFlow: boolean;
  /** A key that stands on one line with its colon, and so cannot fold. */
  isKey: boolean;
  indent: number;
  allowUnicode: boolean;
}

const breaks = '\\n\\x85\\u2028\\u2029';
export const lineBreak = new RegExp(`[${breaks}]`);
const gap = `(?:[ \\t${breaks}]|$)`;
const unprintable = lazyPattern('[^\\n -~\\x85\\xa0-\\ud7ff\\ue000-\\ufffd\\u{10000}-\\u{10fffe}]|\\ufeff');
const hasSyntax = new RegExp(`^(?:---|\\.\\.\\.|[#,[\\]{}&*!|>'"%@\` ]|[-?]${gap})|:${gap}| #| $|[${breaks}]`);
const spaceBeforeBreak = new RegExp(` [${breaks}]`);
const spaceAfterBreak = new RegExp(`[${breaks}] `);

/** The style that PyYAML picks: `wanted` where the text allows it, and else the next that is more explicit. */
export function chooseStyle(text: string, wanted: ScalarStyle, readsBack: boolean, setting: Setting): ScalarStyle {
  const isSpecial = (setting.allowUnicode ? unprintable() : /[^\n -~]/).test(text);
  if (wanted === '"' || isSpecial || spaceBeforeBreak.test(text)) return '"';
  if (wanted === '|') return setting.inFlow || setting.isKey || text === '' || text.endsWith(' ') ? '"' : '|';
  if (wanted === '' && readsBack && !hasSyntax.test(text) && !(setting.inFlow && /[,?[\]{}:]/.test(text))) return '';
  return spaceAfterBreak.test(text) ? '"' : "'";
}

/** Writes a plain or single-quoted scalar. A full line folds at the next lone space. */
export function writeFolding(page: YamlPage, text: string, quote: '' | "'", { indent, isKey }: Setting): void {
  page.word(quote);
  for (const { 0: run, index } of text.matchAll(new RegExp(` +|[${breaks}]+|[^ ${breaks}]+`, 'g'))) {
    if (lineBreak.test(run)) {
      // One line break alone reads as a space.
      for (const character of run.startsWith('\n') ? `\n${run}` : run) page.lineBreak(character);
      page.indent(indent);
    } else if (run === ' ' && page.isFull && !isKey && index > 0 && index < text.length - 1) page.indent(indent);
    else page.write(quote ? run.replaceAll("'", "''") : run);
  }
  if (quote) page.write(quote);
}

const escapes = new Map(
  [...'\0\x07\b\t\n\v\f\r\x1b"\\\x85\xa0\u2028\u2029'].map((character, index) => [
    character,
    `\\${'0abtnvfre"\\N_LP'[index]}`,
  ]),
);

export function writeDoubleQuoted(page: YamlPage, text: string, { indent, isKey, allowUnicode }: Setting): void {
  spend(text.length / 2);
  const bare = allowUnicode ? /^(?!["\\\u2028\u2029\ufeff])[ -~\xa0-\ud7ff\ue000-\ufffd]$/ : /^(?!["\\])[ -~]$/;
  const characters = Array.from(text);
  const fold = (next: string | undefined) => {
    page.write('\\');
    page.indent(indent);
    if (next === ' ') page.write('\\');
  };
  page.word('"');
  let afterEscape = false;
  for (const [index, character] of characters.entries()) {
    const mayFold = !isKey && index > 0 && index < characters.length - 1;
    const isBare = bare.test(character);
    if (isBare && mayFold && (character === ' ' || afterEscape) && page.isFull) fold(character);
    page.write(
      isBare
        ? character
        : (escapes.get(character) ?? codeEscape(character).replace(/(?<=\\.).*/, (hex) => hex.toUpperCase())),
    );
    if (!isBare && mayFold && page.column - 1 > page.width) fold(characters[index + 1]);
    afterEscape = !isBare;
  }
  page.write('"');
}

/** Writes a `|` block, and tells whether it keeps blank lines at its end. */
export function writeLiteral(page: YamlPage, text: string, indent: number, step: number): boolean {
  const endsInBreak = lineBreak.test(text.slice(-1));
  const keeps = endsInBreak && lineBreak.test(text.at(-2) ?? '\n');
  page.word(
    `|${text[0] === ' ' || lineBreak.test(text.slice(0, 1)) ? step : ''}${keeps ? '+' : endsInBreak ? '' : '-'}`,
  );
  page.lineBreak();
  for (const [run] of text.matchAll(new RegExp(`[${breaks}]|[^${breaks}]+`, 'g'))) {
    if (lineBreak.test(run)) page.lineBreak(run);
    else {
      page.indent(indent);
      page.write(run);
    }
  }
  if (!endsInBreak) page.lineBreak();
  return keeps;
}
