import { isMark, type Token } from './token.js';

/** Operators by how tightly they bind, loosest first. The first row only delimits. */
const RANKS = {
  script: ranks(
    '( [ ] ) } , ; return throw ...',
    '= += -= *= /= ||= &&= ??= => yield ? :',
    '?? ||',
    '&&',
    '|',
    '^',
    '&',
    '== != === !==',
    '< > <= >= in instanceof as satisfies',
    '<<',
    '+ -',
    '* / %',
    '** await typeof void delete ! ~',
  ),
  python: ranks(
    '( [ { } ] ) , : = += -= *= /= |= -> return assert elif while del except',
    'lambda if else',
    'or',
    'and',
    'not',
    '== != < > <= >= in is',
    '|',
    '^',
    '&',
    '<< >>',
    '+ -',
    '* / // % @',
    '** await ~',
  ),
};
const ALWAYS_NEEDED = { script: /^(?:[,;]|\.\.\.)$/, python: /^(?:,|:=|for|yield|as)$/ };
const UNARY_TOO = /^(?:[-+*!~]|\*\*|await|typeof|void|delete)$/;

function ranks(...rows: string[]): Map<string, number> {
  return new Map(rows.flatMap((row, rank) => row.split(' ').map((key) => [key, rank] as const)));
}

/** The parentheses without which the code means the same. Formatters add them to wrap a line, or for clarity. */
export function redundantParentheses(code: Token[], partner: Int32Array, family: 'script' | 'python'): Token[] {
  const rankOf = (token?: Token) =>
    !token || token.kind === 'break' ? 0 : token.kind === 'string' ? undefined : RANKS[family].get(token.key);
  const found: Token[] = [];
  code.forEach((token, open) => {
    const close = partner[open] as number;
    if (token.key === '(' && close > open && isRedundant(open, close)) found.push(token, code[close] as Token);
  });
  return found;

  function isRedundant(open: number, close: number): boolean {
    const [before, next] = [code[open - 1], code[close + 1]];
    const inside: Token[] = [];
    for (let at = open + 1; at < close; at = Math.max(at, partner[at] as number) + 1) inside.push(code[at] as Token);
    if (inside.length === 0) return family === 'python' && code[open - 2]?.key === 'class';
    if (family === 'script' && next?.key === '=>') {
      return close - Number(isMark(code[close - 1], ',')) === open + 2 && !isMark(before, '>');
    }
    if (family === 'python' && wrapsClause(before, next, inside)) return true;
    if (!before || inside.some((token) => token.kind !== 'string' && ALWAYS_NEEDED[family].test(token.key)))
      return false;
    if (family === 'script' && (/^[;)\]}]$|^>/.test(before.key) || (before.key === '=>' && isMark(inside[0], '{')))) {
      return false;
    }
    if (family === 'script' && isMark(before, '?') && isMark(next, ':')) return true;
    if (isMark(before, ')]}') || isMark(next, '([') || isMark(code[open - 2], '.')) return false;
    if (UNARY_TOO.test(before.key) && !endsValue(code[open - 2])) return false;

    // A word after the parenthesis starts the next statement of a script without semicolons.
    const right = rankOf(next) ?? (next?.kind === 'word' ? 0 : undefined);
    const opensClause = before.key === 'if' && code[open - 2]?.kind === 'break';
    const left = opensClause || (family === 'python' && before.key === 'in' && isLoop(open)) ? 0 : rankOf(before);
    if (left === undefined || right === undefined) return false;
    // A JSX element is one value, whatever its attributes and its text look like.
    const isElement = /^<[^<=]*$/.test(inside[0]?.key ?? '') && inside[0]?.kind === 'word';
    if (isElement && inside.every((token) => token.kind !== 'mark' || isMark(token, '{'))) return true;
    const loosest = inside.reduce((least, token) => Math.min(least, rankOf(token) || Infinity), Infinity);
    const assigns = family === 'script' && left === 1;
    return (assigns ? loosest >= left : loosest > left) && loosest > right;
  }

  /** Python's statements take a bare list in some places. */
  function wrapsClause(before: Token | undefined, next: Token | undefined, inside: Token[]): boolean {
    const endsLine = !next || next.kind === 'break';
    if (before?.key === 'import') return true;
    if (inside.some(({ key }) => key === 'for' || key === ':=') || inside.at(-2) === undefined) return false;
    if (before?.key === 'with') return isMark(next, ':');
    if (before?.key === 'for') return next?.key === 'in';
    return endsLine && (before?.key === 'return' || before?.key === '=');
  }

  function isLoop(index: number): boolean {
    let at = index;
    while (at > 0 && code[at - 1]?.kind !== 'break' && !isMark(code[at - 1], '([{')) at--;
    return code[at]?.key === 'for' && isMark(code[(partner[index] as number) + 1], ':');
  }

  function endsValue(token: Token | undefined): boolean {
    return token !== undefined && (isMark(token, ')]}') || (token.kind !== 'mark' && rankOf(token) === undefined));
  }
}
