import { holdsPlaceholder, MASK, PLACEHOLDER } from '../catalog/secret.js';
import { textOf } from '../tree/text.js';
import { type Entry, sameContent, type Tree } from '../tree/tree.js';
import { spellingsOf } from './embedded.js';
import { escaped, matchLines } from './lines.js';
import { type Mark, markedIn } from './marks.js';

/** A shorter value would be masked in all sorts of innocent text, so only its own line is. */
export const SHORTEST_MASKED = 4;
/** A name and its value, as in `KEY=value`, `"key": "value"` or `--key=value`. */
const PAIR = /([\w.-]+["']?[ \t]*[:=](?!\/\/)[ \t]*)("(?:\\.|[^"\n])*"|'.*?'|[^\s"'{[].*)/g;
const TELLING_NAME = /pass|pwd|secret|token|key|credential|auth|salt/i;

interface Edited {
  rendered: string;
  mine: string;
}

export interface Masker {
  /** Takes note of the secrets that stand on disk where these trees have placeholders. Those of a new tree are not yet `placed`. */
  learnFrom(trees: Tree[], disk: { at(path: string): Entry | undefined }, options?: { placed: boolean }): void;
  learn(value: string): void;
  mask(text: string): string;
}

/** `marks` are of the secrets that this machine has seen, which are then known wherever they have gone. */
export function createMasker(marks: readonly Mark[] = []): Masker {
  const unmet = new Set(marks);
  const swaps = new Map<string, string>();
  const shortLines = new Map<string, string>();
  const seen = new WeakMap<object, object>();

  function learn(value: string): void {
    if (holdsPlaceholder(value)) return;
    // A task's output is masked line by line.
    const lines = value.split('\n').map((line) => line.trim());
    for (const form of [...spellingsOf(value), JSON.stringify(value).slice(1, -1), ...lines]) {
      if (form.length >= SHORTEST_MASKED) swaps.set(form, MASK);
    }
  }

  /** The key gives a secret away where the file was laid out anew, or an old value is kept in a comment. */
  function learnByKey(line: string, { rendered, mine }: Edited, matched: string[] = []): boolean {
    const key = /([\w.-]{3,})["']?\s*[:=]\s*["']?$/.exec(line.split(PLACEHOLDER)[0] ?? '')?.[1];
    if (key === undefined) return false;
    const pair = new RegExp(`((?<!\\w)${escaped(key)}["']?\\s*[:=][ \\t]*)("(?:\\\\.|[^"\\n])*"|'.*?'|\\S.*)`, 'g');
    const pairs = [...mine.matchAll(pair)].filter(([whole]) => !rendered.includes(whole));
    for (const [whole, start = ''] of pairs)
      if (!matched.some((own) => own.includes(whole))) swaps.set(whole, start + MASK);
    return pairs.length > 0;
  }

  /** A secret has left its place. It may be any value that the user wrote in that file, or one with a telling name elsewhere. */
  function learnLost(line: string, home: Edited, files: Edited[]): void {
    for (const file of files) {
      const known = new Set(file.rendered.split('\n'));
      const own = file.mine.split('\n').filter((each) => !known.has(each));
      learnByKey(line, file);
      for (const [whole, start = '', value = ''] of own.join('\n').matchAll(PAIR)) {
        if (file !== home && !TELLING_NAME.test(start)) continue;
        swaps.set(whole, start + MASK);
        if (TELLING_NAME.test(start)) learn(unquoted(value));
      }
      for (const [whole] of own.join('\n').matchAll(/(?<=:\/\/[^/:@\s]*):[^/\s]+@/g)) swaps.set(whole, `:${MASK}@`);
    }
  }

  /** Gives the lines with a placeholder that the user's file does not have. */
  function learnFile(file: Edited): string[] {
    const { rendered, mine } = file;
    const matches = matchLines(rendered, mine);
    const matched = matches.map(({ own }) => own);
    const lost = rendered
      .split('\n')
      .filter((line) => holdsPlaceholder(line) && !learnByKey(line, file, matched))
      .filter((line) => !matches.some((match) => match.line === line));
    for (const { own, values } of matches) {
      let hidden = own;
      for (const value of values.filter(Boolean)) {
        const at = hidden.lastIndexOf(value);
        hidden = hidden.slice(0, at) + MASK + hidden.slice(at + value.length);
        learn(value);
        learn(unquoted(value));
      }
      (own.length < SHORTEST_MASKED ? shortLines : swaps).set(own, hidden);
    }
    return lost;
  }

  return {
    learn,
    learnFrom(trees, disk, { placed } = { placed: true }) {
      const files = trees
        .flatMap((tree) => [...tree])
        .flatMap(([path, entry]): Edited[] => {
          const mine = disk.at(path);
          if (seen.get(entry) === (mine ?? entry) || sameContent(entry, mine)) return [];
          seen.set(entry, mine ?? entry);
          return [{ rendered: textOf(entry)?.text ?? '', mine: textOf(mine)?.text ?? '' }];
        });
      for (const file of files.filter(({ rendered }) => holdsPlaceholder(rendered)))
        for (const line of learnFile(file)) if (placed) learnLost(line, file, files);
    },
    mask(text) {
      for (const mark of unmet) {
        const value = markedIn(text, mark);
        if (value !== undefined && unmet.delete(mark)) learn(value);
      }
      const longestFirst = [...swaps].sort(([a], [b]) => b.length - a.length);
      const masked = longestFirst.reduce((rest, [secret, shown]) => rest.replaceAll(secret, () => shown), text);
      const lines = shortLines.size > 0 ? masked.replace(/^.+$/gm, (line) => shortLines.get(line) ?? line) : masked;
      return lines.replace(PLACEHOLDER, MASK);
    },
  };
}

function unquoted(value: string): string {
  return value.replace(/^(["'])(.*)\1[,;]?$/s, '$2');
}
