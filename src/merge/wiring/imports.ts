import { isMark } from '../tokens/token.js';
import type { Span } from './pieces.js';
import { isComponent } from './reading.js';
import { indentOf, isComment, type Source } from './source.js';

/** One name that an import brings in. An import for its effect alone has one without a name. */
export interface Binding extends Span {
  /** The same wherever that name is taken from that module. */
  id: string;
  name: string;
  /** It stands in a list, to which more names can be added. */
  listed: boolean;
  typeOnly: boolean;
}

export interface Import extends Span {
  bindings: Binding[];
}

/** The imports at the top level of JavaScript, TypeScript or Python. */
export function importsOf(source: Source): Import[] {
  const { tokens, parent, afterBreak, profile } = source;
  return tokens.flatMap(({ key, kind }, at) => {
    if (kind !== 'word' || parent[at] !== -1) return [];
    if (profile.name === 'script' || isComponent(source.path))
      return (key === 'import' && scriptImport(source, at)) || [];
    const starts = profile.name === 'python' && /^(import|from)$/.test(key) && afterBreak.has(at);
    return starts && indentOf(source, at) === '' ? pythonImport(source, at) : [];
  });
}

function scriptImport(source: Source, from: number): Import | undefined {
  const { tokens } = source;
  let last = from + 1;
  while (tokens[last] && tokens[last]?.kind !== 'string' && !isMark(tokens[last], '(.=')) last++;
  if (tokens[last]?.kind !== 'string' || /^(with|assert)$/.test(tokens[last + 1]?.key ?? '')) return undefined;
  const module = tokens[last]?.key.replace(/(\/index)?(\.[cm]?[jt]sx?)?"$/, '');
  const span = { from, to: last + 1 };
  if (last === from + 1)
    return { ...span, bindings: [{ ...span, id: `${module}`, name: '', listed: false, typeOnly: false }] };
  const allTypes = tokens[from + 1]?.key === 'type' && last > from + 3;
  const bindings = items(source, from + (allTypes ? 2 : 1), last - 1).map(({ words, ...item }) => {
    const isType = words[0] === 'type' && words.length % 2 === 0;
    const [first] = words.slice(isType ? 1 : 0);
    const listed = source.parent[item.from] !== -1;
    const name = words.at(-1) as string;
    const id = `${module} ${listed || first === '*' ? first : 'default'} ${name}`;
    return { ...item, id, name, listed, typeOnly: allTypes || isType };
  });
  return { ...span, bindings };
}

function pythonImport(source: Source, from: number): Import {
  const { tokens, afterBreak } = source;
  let to = from + 1;
  while (to < tokens.length && !afterBreak.has(to)) to++;
  while (isComment(source, to - 1)) to--;
  const keys = source.keys.slice(from, to);
  const list = keys.indexOf('import') + 1;
  const module = keys.slice(1, Math.max(1, list - 1)).join('');
  const bindings = items(source, from + list, to).map(({ words, ...item }) => {
    const name = words.includes('as') ? (words.at(-1) as string) : words.join('');
    return {
      ...item,
      id: `${module} ${words.join(' ')}`,
      name: name === '*' ? '' : name,
      listed: list > 1,
      typeOnly: false,
    };
  });
  return { from, to, bindings };
}

/** The runs of tokens between commas and braces. */
function items(source: Source, from: number, to: number): (Span & { words: string[] })[] {
  const found: (Span & { words: string[] })[] = [];
  for (let at = from; at < to; at++) {
    const token = source.tokens[at];
    if (!token || isMark(token, ',{}()') || isComment(source, at)) continue;
    const last = found.at(-1);
    if (last?.to === at) Object.assign(last, { to: at + 1, words: [...last.words, token.key] });
    else found.push({ from: at, to: at + 1, words: [token.key] });
  }
  return found;
}

/** The binding of `source` that is the wanted one, also where an alias stands for a relative path or the other way round. */
export function counterpartOf(source: Source, id: string): Binding | undefined {
  const bindings = bindingsOf(source);
  const partsOf = (each: string) => /^"?(\S*?)"?( .*)?$/.exec(each)?.slice(1) ?? [];
  const [module = '', rest] = partsOf(id);
  const leadsTo = (relative: string, rooted: string) => {
    const tail = /^\.[./]*([^./].*)/.exec(relative)?.[1];
    if (!tail || rooted.startsWith('.')) return false;
    if (source.profile.name === 'python') return rooted.endsWith(`.${tail}`);
    // `@scope/name` may as well be a package.
    const isAlias = /^([~#$]|@\/|src\/)/.test(rooted) || (rooted.startsWith('@') && tail.includes('/'));
    return isAlias && `/${rooted.replace(/^[~#$@]/, '')}`.endsWith(`/${tail}`);
  };
  const isRespelled = (binding: Binding) => {
    const [own = '', names] = partsOf(binding.id);
    return names === rest && (leadsTo(module, own) || leadsTo(own, module));
  };
  return bindings.find((each) => each.id === id) ?? bindings.find(isRespelled);
}

/** Whether the top level of a Python module defines a name. */
export function defines({ text, profile }: Source, name: string): boolean {
  const found = profile.name === 'python' ? text.matchAll(/^(?:(?:async +)?def|class) +(\w+)|^(\w+) *=(?!=)/gm) : [];
  return [...found].some((match) => (match[1] ?? match[2]) === name);
}

export const bindingsOf = (source: Source) => importsOf(source).flatMap(({ bindings }) => bindings);

/** Whether code outside the imports uses a name. */
export function uses(source: Source, name: string): boolean {
  const [first] = name.split('.');
  const imports = importsOf(source);
  return source.tokens.some(({ key, kind }, at) => {
    const isName = kind === 'word' && (key === first || key.split('.')[0] === `<${first}`);
    const isKey = isMark(source.tokens[at - 1], '{,') && isMark(source.tokens[at + 1], ':');
    return (
      isName && !isKey && !isMark(source.tokens[at - 1], '.') && !imports.some(({ from, to }) => from <= at && at < to)
    );
  });
}
