import { profileOf } from '../tokens/profiles.js';
import type { Source } from '../tokens/source.js';
import { isMark, partners, type Token } from '../tokens/token.js';
import { addElements } from './elements.js';
import { addMember, type Member, type Scope, scopeAt } from './member.js';

const DEFINES = /^(?:def|class|function|fn|struct|enum|interface|trait|type|const|let|var|val|mod|define)$/;
const MODIFIER = /^(?:export|default|declare|pub|public|private|protected|static|abstract|final|async|mut|[#*])$/;
/** What a block may well hold several times. */
const FLOW =
  /^(?:if|ifdef|ifndef|elif|else|endif|for|while|do|try|catch|except|finally|with|switch|match|break|continue|return|pass|yield|defer|region|endregion|[@[<].*)$/;

/** The members of a file of code, each under the path of the lists and blocks around it. */
export function membersOf(path: string, { text, tokens }: Source): Map<string, Member> {
  const members = new Map<string, Member>();
  const profile = profileOf(path).name;
  const code = tokens.filter((token) => token.kind !== 'comment');
  const partner = partners(code);
  const spelled = (tokens: Token[]) => tokens.map((token) => token.key).join(' ');

  /** Reads the tokens from `start` up to `end`, which stand in one pair of brackets or in none. */
  function read(start: number, end: number, path: string, bracket: string, depth: number): void {
    const scopes = [scopeAt(path)];
    let opened = path;
    for (const { from, to, level, top } of entries(start, end, bracket)) {
      scopes.length = Math.min(scopes.length, level + 1);
      if (level >= scopes.length) scopes.push(scopeAt(opened));
      const scope = scopes.at(-1) as Scope;
      const isStatement = bracket === '' && (profile !== 'python' || !/\/def [^/]*$/.test(scope.path));
      const names = namesOf(top, () => spelled(code.slice(from, to)), bracket, isStatement);
      for (const name of names) addMember(members, scope, name, (code[from] as Token).start);
      opened = `${scope.path}/${names[0] && DEFINES.test(names[0].split(' ')[0] as string) ? names[0] : ''}`;
      for (let at = from, head = ''; at < to && depth < 40; at = Math.max(at, partner[at] as number) + 1) {
        const { key } = code[at] as Token;
        if (head.length < 80) head += key;
        if ((partner[at] as number) > at) read(at + 1, partner[at] as number, `${scope.path}/${head}`, key, depth + 1);
      }
    }
  }

  /** `top` holds an entry's tokens outside its brackets, and the opening ones. `level` is Python's indentation. */
  function entries(start: number, end: number, bracket: string) {
    const found: { from: number; to: number; level: number; top: Token[] }[] = [];
    let open: (typeof found)[number] | undefined;
    let level = 0;
    for (let at = start; at < end; at = Math.max(at, partner[at] as number) + 1) {
      const token = code[at] as Token;
      if (token.kind === 'break' && token.key !== ' ') level = Math.floor(Number(token.key));
      const commaSeparates = isMark(token, ',') && bracket !== '' && profile !== 'css' && !isInGenerics(open?.top);
      if ((token.kind === 'break' && token.key !== ' ') || commaSeparates || isMark(token, ';')) {
        open = undefined;
        continue;
      }
      if (!open || (bracket !== '(' && bracket !== '[' && startsStatement(at))) {
        open = { from: at, to: at, level, top: [] };
        found.push(open);
      }
      open.top.push(token);
      open.to = Math.max(at, partner[at] as number) + 1;
    }
    return found;
  }

  function startsStatement(at: number): boolean {
    const [before, token] = [code[at - 1] as Token, code[at] as Token];
    if (profile === 'css') return isMark(before, '}');
    if (profile === 'python' || !(token.kind === 'word' ? !/^(?:[<>]|\/>)/.test(token.key) : isMark(token, '#@'))) {
      return false;
    }
    const gap = text.slice(before.end, token.start);
    if (profile !== 'script') return gap.includes('\n') && (token.key === '#' || isMark(before, '}]'));
    const ends = before.kind === 'mark' ? isMark(before, ')]}') : !/^(?:<|>.)/.test(before.key);
    return gap.includes(';') || (gap.includes('\n') && ends);
  }

  function namesOf(top: Token[], whole: () => string, bracket: string, isStatement: boolean): string[] {
    const [first, second] = top.slice(top.findIndex((token) => !MODIFIER.test(token.key)));
    if (!first) return [];
    if (profile === 'css')
      return bracket === '{' && isMark(second, ':') ? [first.key] : bracket === '(' ? [] : [whole()];
    if (profile === 'python' && first.key === 'from' && !isMark(top.at(-1), '*')) {
      const imported = whole().replace(/^.*? import /, '');
      return imported.split(' , ').map((name) => `import ${name.replace(/.* as /, '')}`);
    }
    if (isMark(second, ':') && bracket !== '' && profile !== 'c') return [first.key];
    if (FLOW.test(first.key) && !(bracket === '[' && first.key === '[')) return [];
    const third = top[top.indexOf(first) + 2];
    if (DEFINES.test(first.key) && second?.kind === 'word' && third?.kind !== 'word')
      return [`${first.key} ${second.key}`];
    if (first.key === 'class' && second) return [`class ${second.key}`];
    if (first.key === 'case') return [whole().replace(/ :( .*)?$/, '')];
    if (isMark(second, '=:') && profile === 'python' && (isStatement || bracket === '(')) return [first.key];
    if (isMark(top.at(-1), '{') && top.some((token) => isMark(token, '('))) {
      if (profile === 'script' && bracket === '{' && isMark(second, '(')) return [`${first.key}()`];
      if (profile !== 'script' && !top.some((token) => isMark(token, '='))) return [whole().replace(/ \{ .*/s, '')];
    }
    return [whole()];
  }

  read(0, code.length, '', '', 0);
  if (profile === 'script') addElements(members, code);
  return members;
}

function isInGenerics(top: Token[] = []): boolean {
  const last = top.findLast((token) => /^(?:<|>+)$/.test(token.key));
  return last?.key === '<';
}
