import { profileOf } from './profiles.js';
import { gapAt, type Source } from './source.js';
import { isMark, lineStart, matchAt, partners, type Token } from './token.js';

/** An import that has its lines to itself. `start` and `end` hold those lines whole. */
export interface Import {
  start: number;
  end: number;
  /** The tokens from `first` up to `next` are its own, with a comment at its end. */
  first: number;
  next: number;
  module: string;
  /** Its keys, less those of `names`. */
  frame: string;
  /** The list in `import { a, b as c }` or `from m import a, b`. */
  names: { key: string; start: number; end: number }[];
  /** What the code below may then use, where the import tells. */
  bindings: string[];
  /** It is there for what it does, so its place counts. */
  isOrdered: boolean;
}

const ONE_LINE: Record<string, RegExp> = {
  c: /#\s*include\s*[<"].*/y,
  java: /import [^;\n]*;/y,
  braces: /(?:import ['"]|using [\w.]+;).*/y,
  go: /import [\w."].*|(?<=^import \((?:[^)]{0,4000}\n)?\t)(?:[\w.]+ )?"[^"\n]*"/my,
  rust: /(?:pub )?use [^;]*;/y,
};

/** The imports of a file in runs, between whose members stand only comments and blank lines. */
export function importRuns(path: string, source: Source): Import[][] {
  const { name: profile, language } = profileOf(path);
  if (!language) return [];
  const { text, tokens } = source;
  const partner = partners(tokens);
  const runs: Import[][] = [];
  let run: Import[] | undefined;
  let margin = '';
  for (let first = 0; first < tokens.length; first++) {
    const token = tokens[first] as Token;
    if (token.kind === 'comment' || (token.kind === 'break' && profile !== 'python' && profile !== 'go')) continue;
    const startsLine = first === 0 || gapAt(source, first).includes('\n') || (profile === 'c' && token.key === '#');
    const found = startsLine ? importAt(first, token.kind === 'break' ? first + 1 : first) : undefined;
    const indent = found && text.slice(found.start, token.start);
    if (!found || indent !== margin) run = undefined;
    if (!found) continue;
    if (!run) runs.push([]);
    run = runs.at(-1);
    run?.push(found);
    margin = indent ?? '';
    first = found.next - 1;
  }
  return runs;

  function importAt(first: number, head: number): Import | undefined {
    const last = profile === 'script' ? scriptEnd(head) : profile === 'python' ? pythonEnd(head) : lineEnd(head);
    if (last === undefined) return undefined;
    const rest = matchAt(/.*(?:\n\s*\).*)?\n/y, text, (tokens[last] as Token).end);
    const isWrapped = profile === 'python' && text.slice(tokens[head]?.start, tokens[last]?.end).includes('(');
    const end = (tokens[last] as Token).end + (isWrapped ? rest.length : rest.indexOf('\n') + 1);
    let next = last + 1;
    while (tokens[next]?.kind === 'comment' && (tokens[next] as Token).start < end) next++;
    if (!rest || (tokens[next]?.start ?? end) < end) return undefined;

    const own = tokens.slice(head, last + 1).filter((token) => token.kind !== 'comment');
    const [from, to] = listOf(own);
    const names = split(own.slice(from, to));
    const frame = [...own.slice(0, from), ...own.slice(to)];
    const spelled = (part: Token[]) => part.map((token) => token.key).join(' ');
    const module = profile === 'script' ? (frame.find(({ kind }) => kind === 'string')?.key ?? '') : spelled(frame);
    return {
      start: lineStart(text, (tokens[first] as Token).start),
      end,
      first,
      next,
      module: module.replace(/^(?:from|import) | import$| as \w+$/g, ''),
      frame: spelled(frame),
      names: names.map((name) => ({ key: spelled(name), start: name[0]?.start ?? 0, end: name.at(-1)?.end ?? 0 })),
      bindings: own[0]?.key === 'export' ? [] : [...names.map((name) => name.at(-1)?.key ?? ''), ...boundBy(frame)],
      isOrdered: profile === 'script' ? own[1]?.kind === 'string' : profile === 'python' && isMark(own.at(-1), '*'),
    };
  }

  function scriptEnd(head: number): number | undefined {
    const keyword = tokens[head]?.key;
    if (keyword === 'import' && tokens[head + 1]?.kind === 'string') return head + 1;
    if (keyword !== 'import' && keyword !== 'export') return undefined;
    for (let at = head + 1, steps = 0; steps < 8; at = Math.max(at, partner[at] as number) + 1, steps++) {
      const token = tokens[at];
      if (token?.key === 'from' && tokens[at + 1]?.kind === 'string') {
        return tokens[at + 2]?.key === 'with' ? Math.max(at + 1, partner[at + 3] ?? -1) : at + 1;
      }
      const isKeyword = /^(?:import|export|const|let|var|class|function|default)$/.test(token?.key ?? '');
      if (isKeyword || !(token?.kind === 'word' || isMark(token, '{*,'))) return undefined;
    }
    return undefined;
  }

  function pythonEnd(head: number): number | undefined {
    if (tokens[head - 1]?.kind !== 'break' || !/^(?:from|import)$/.test(tokens[head]?.key ?? '')) return undefined;
    let last = head;
    for (let at = head; at < tokens.length && tokens[at]?.kind !== 'break'; at++) {
      if (isMark(tokens[at], ';')) return undefined;
      if (tokens[at]?.kind !== 'comment') last = at;
    }
    return last;
  }

  function lineEnd(head: number): number | undefined {
    const [pattern, start] = [ONE_LINE[profile], tokens[head]?.start ?? text.length];
    const end = start + (pattern ? matchAt(pattern, text, start).length : 0);
    let last = head;
    while ((tokens[last + 1]?.start ?? end) < end && tokens[last + 1]?.kind !== 'comment') last++;
    return end > start ? last : undefined;
  }

  function listOf(own: Token[]): [number, number] {
    const indexOf = (key: string) => own.findIndex((token) => token.key === key);
    if (profile === 'python' && own[0]?.key === 'from' && !isMark(own.at(-1), '*'))
      return [indexOf('import') + 1, own.length];
    const [open, close] = [indexOf('{'), indexOf('}')];
    const isFlat =
      profile === 'script' ? open < indexOf('from') : !own.slice(open + 1).some((token) => token.key === '{');
    return open !== -1 && isFlat ? [open + 1, close] : [0, 0];
  }

  function boundBy(frame: Token[]): string[] {
    const keys = frame.map((token) => token.key);
    if (profile === 'python' && keys[0] === 'import') return [(keys.at(-2) === 'as' ? keys.at(-1) : keys[1]) ?? ''];
    if (profile !== 'script') return [];
    return keys.filter((key, at) => /^[\w$]+$/.test(key) && (keys[at + 1] === 'from' || keys[at + 1] === ','));
  }
}

function split(list: Token[]): Token[][] {
  const names: Token[][] = [[]];
  for (const token of list) {
    if (isMark(token, ',')) names.push([]);
    else names.at(-1)?.push(token);
  }
  return names.filter((name) => name.length > 0);
}
