import type { Language } from './language.js';
import { redundantParentheses } from './parentheses.js';
import { isMark, partners, type Token } from './token.js';

const BEFORE_TUPLE = /^(?:return|yield|in|is|not|and|or|if|elif|else|while|for|assert|case|except|let|mut|match)$/;
const ENDS_AT_LINE_BREAK = /^(?:return|throw|break|continue|yield)$/;

/** The tokens less the punctuation that a formatter may put in or take out. */
export function withoutOptional(tokens: Token[], text: string, language: Language): Token[] {
  const code = tokens.filter((token) => token.kind !== 'comment');
  const partner = partners(code);
  const optional = new Set<Token>(language.family && redundantParentheses(code, partner, language.family));
  const open: { index: number; commas: number; isType: boolean }[] = [];

  code.forEach((token, index) => {
    const group = open.at(-1);
    if ((partner[index] as number) > index) open.push({ index, commas: 0, isType: opensType(index, group?.isType) });
    else if (partner[index] !== -1) open.pop();
    else if (isMark(token, ',')) {
      if (group) group.commas++;
      const next = code[index + (code[index + 1]?.kind === 'break' && language.lines === 'end' ? 2 : 1)];
      const isTrailing = (!next || isMark(next, ')]}>')) && !isMark(code[index - 1], ',[');
      const makesTuple = language.tuples && (group ? group.commas === 1 && canBeTuple(group.index) : index > 0);
      if ((isTrailing && !makesTuple) || (group?.isType && startsMember(index + 1))) optional.add(token);
    } else if (language.family === 'python' && isMark(token, ';')) optional.add(token);
    else if (language.family === 'script' && isOptionalInScript(index, code[group?.index ?? -1])) optional.add(token);
  });
  return tokens.filter((token) => !optional.has(token));

  /** The members of an interface or of a named type end with a comma or with a semicolon. */
  function opensType(index: number, isInType = false): boolean {
    if (language.family !== 'script' || code[index]?.key !== '{') return false;
    const keyAt = (back: number) => code[index - back]?.key;
    return (
      isInType || keyAt(2) === 'interface' || keyAt(4) === 'interface' || (keyAt(1) === '=' && keyAt(3) === 'type')
    );
  }

  function startsMember(index: number): boolean {
    return code[index]?.key === 'readonly' || isMark(code[index + 1], ':?(');
  }

  function canBeTuple(opener: number): boolean {
    const before = code[opener - 1];
    const follows = isMark(before, ')]') || (before?.kind === 'word' && !BEFORE_TUPLE.test(before.key));
    return code[opener]?.key === (follows ? '[' : '(');
  }

  /** Also settles the keys of tokens that JavaScript reads by their neighbours. */
  function isOptionalInScript(index: number, opener: Token | undefined): boolean {
    const [before, token, next] = [code[index - 1], code[index] as Token, code[index + 1]];
    if (token.kind === 'string' && opener?.key === '{' && isMark(before, '{,') && isMark(next, ':')) {
      token.key = token.key.replace(/^"([A-Za-z_$][\w$]*)"$/, '$1');
    } else if (token.kind === 'word' && ENDS_AT_LINE_BREAK.test(token.key)) {
      if (!next || isMark(next, ';}') || text.slice(token.end, next.start).includes('\n')) token.key += ';';
    }
    if (isMark(token, '|')) return isMark(before, '=:(<');
    if (!isMark(token, ';') || opener?.key === '(') return false;
    const isEmptyBody = isMark(before, ')') && /^(?:if|for|while)$/.test(headOf(index - 1));
    // Without it, the next line would continue this one.
    const separates = next !== undefined && next.kind !== 'string' && /^[-+*/([`<]/.test(next.key);
    return !isEmptyBody && !separates;
  }

  function headOf(closer: number): string {
    const at = (partner[closer] as number) - 1;
    return isMark(code[at - 1], '.}') ? '' : (code[at]?.key ?? '');
  }
}
