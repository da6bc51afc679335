import { isMark, lineStart } from '../tokens/token.js';
import { codeFrom, indentOf, isBoundary, isComment, type Source, startOf, startsLine } from './source.js';

/** What leads up to a bracket in its statement, such as `const routes = [`. */
export function headOf(source: Source, opener: number): string {
  let start = opener;
  while (!isBoundary(source, start) || isMark(source.tokens[start], ')]}')) {
    start = Math.min(start - 1, (source.partner[start - 1] as number) >>> 0);
  }
  return source.tokens
    .slice(codeFrom(source, start, 1), opener + 1)
    .map(({ key }) => key)
    .join(' ');
}

/** The first tokens of the lines that a token is indented under, the nearest first. */
function headersOver(source: Source, index: number): number[] {
  const headers: number[] = [];
  for (let at = index, depth = indentOf(source, index).length; at >= 0 && depth > 0; at--) {
    if (!startsLine(source, at) || isComment(source, at) || indentOf(source, at).length >= depth) continue;
    depth = indentOf(source, at).length;
    headers.push(at);
  }
  return headers;
}

/** How many conditions and loops a token stands under. */
export function conditionsOver(source: Source, index: number): number {
  const { parent, keys, profile } = source;
  let count = 0;
  for (let opener = parent[index] as number; opener >= 0; opener = parent[opener] as number) {
    const isChoice = /^(\?|&&|\|\|)$/.test(keys[opener - 1] ?? '');
    if (isChoice || /(^|\} )(if|else|for|while|catch) /.test(headOf(source, opener))) count++;
  }
  for (let at = 0; profile.language?.directives && at < index; at++) {
    if (keys[at] === '#') count += /^if/.test(keys[at + 1] ?? '') ? 1 : keys[at + 1] === 'endif' ? -1 : 0;
  }
  const headers = /^(python|shell|lines)$/.test(profile.name) ? headersOver(source, index) : [];
  return count + headers.filter((at) => /^(if|elif|else|unless|for|while|except)\b/.test(keys[at] ?? '')).length;
}

/** Whether nothing runs after the statement that a span ends, or only once the program is over. */
export function endsRun(source: Source, span: { from: number } | undefined): boolean {
  if (
    !span ||
    !(source.profile.language || source.profile.name === 'shell') ||
    isMark(source.tokens[span.from], '([{:')
  )
    return false;
  const start = lineStart(source.text, startOf(source, span.from));
  return /^\s*(return|throw|raise|exec|exit|if __name__)(\s|;|$)/.test(source.text.slice(start, start + 200));
}

/** The stage of a Dockerfile, counted from the last, or the target of a Makefile. The same line means another thing in each. */
export function stageOf(source: Source, index: number): string | number | undefined {
  const { path, keys } = source;
  if (/(docker|container)file[^/]*$/i.test(path)) {
    return keys.filter((key, at) => at > index && key === 'FROM' && startsLine(source, at)).length;
  }
  return /(makefile|justfile|\.mk)$/i.test(path) ? keys[headersOver(source, index).at(-1) ?? -1] : undefined;
}
