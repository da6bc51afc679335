import { holdsPlaceholder, MASK, PLACEHOLDER } from '../catalog/secret.js';
import { textOf } from '../tree/text.js';
import { type Entry, sameContent, type Tree } from '../tree/tree.js';
import { escaped, matchLines } from './lines.js';

/** A shorter value would be masked in all sorts of innocent text, so only its own line is. */
const SHORTEST_MASKED = 4;

export interface Masker {
  /** Takes note of the secrets that stand on disk where these trees have placeholders. */
  learnFrom(trees: Tree[], disk: { at(path: string): Entry | undefined }): void;
  learn(value: string): void;
  mask(text: string): string;
}

export function createMasker(): Masker {
  const swaps = new Map<string, string>();
  const shortLines = new Map<string, string>();
  const seen = new WeakMap<object, object>();

  function learn(value: string): void {
    if (holdsPlaceholder(value)) return;
    // A task's output is masked line by line.
    const lines = value.split('\n').map((line) => line.trim());
    for (const form of [value, JSON.stringify(value).slice(1, -1), ...lines]) {
      if (form.length >= SHORTEST_MASKED) swaps.set(form, MASK);
    }
  }

  function learnFile(rendered: string, mine: string): void {
    if (!holdsPlaceholder(rendered)) return;
    const matches = matchLines(rendered, mine);
    // The key gives a secret away where the file was laid out anew, or an old value is kept in a comment.
    for (const line of rendered.split('\n').filter(holdsPlaceholder)) {
      const key = /([\w.-]{3,})["']?\s*[:=]\s*["']?$/.exec(line.split(PLACEHOLDER)[0] ?? '')?.[1];
      if (key === undefined) continue;
      const pair = new RegExp(`((?<!\\w)${escaped(key)}["']?\\s*[:=][ \\t]*)("(?:\\\\.|[^"\\n])*"|'.*?'|\\S.*)`, 'g');
      for (const [whole, start = ''] of mine.matchAll(pair)) {
        const known = rendered.includes(whole) || matches.some(({ own }) => own.includes(whole));
        if (!known) swaps.set(whole, start + MASK);
      }
    }
    for (const { own, values } of matches) {
      let hidden = own;
      for (const value of values.filter(Boolean)) {
        const at = hidden.lastIndexOf(value);
        hidden = hidden.slice(0, at) + MASK + hidden.slice(at + value.length);
        learn(value);
        learn(value.replace(/^(["'])(.*)\1[,;]?$/s, '$2'));
      }
      (own.length < SHORTEST_MASKED ? shortLines : swaps).set(own, hidden);
    }
  }

  return {
    learn,
    learnFrom(trees, disk) {
      for (const [path, entry] of trees.flatMap((tree) => [...tree])) {
        const mine = disk.at(path);
        if (mine?.kind !== 'file' || seen.get(entry) === mine || sameContent(entry, mine)) continue;
        seen.set(entry, mine);
        learnFile(textOf(entry)?.text ?? '', textOf(mine)?.text ?? '');
      }
    },
    mask(text) {
      const longestFirst = [...swaps].sort(([a], [b]) => b.length - a.length);
      const masked = longestFirst.reduce((rest, [secret, shown]) => rest.replaceAll(secret, () => shown), text);
      const lines = shortLines.size > 0 ? masked.replace(/^.+$/gm, (line) => shortLines.get(line) ?? line) : masked;
      return lines.replace(PLACEHOLDER, MASK);
    },
  };
}
