import { Lexer } from 'yaml';
import { withHashComments } from '../../catalog/document.js';

/** One line of YAML, split where its comment starts. */
export interface Line {
  code: string;
  comment?: string;
}

/** The lexer's own signals, which stand for no text. */
const SIGNALS = ['\x02', '\x18', '\x1f'];

/** This works on text that is not valid YAML too, as a recipe may be after git has joined two of them. */
export function linesOf(text: string): Line[] {
  const comments = new Map<number, string>();
  let [line, previous] = [0, ''];
  for (const token of text.includes('#') ? new Lexer().lex(text) : []) {
    if (token.startsWith('#') && previous !== '\x1f') comments.set(line, token);
    else if (!SIGNALS.includes(token)) line += token.split('\n').length - 1;
    previous = token;
  }
  return text.split('\n').map((whole, index) => {
    const comment = comments.get(index);
    return comment ? { code: whole.slice(0, -comment.length).trimEnd(), comment: comment.trimEnd() } : { code: whole };
  });
}

export function withoutComments(text: string): string {
  return linesOf(text)
    .flatMap(({ code, comment }) => (comment && !code ? [] : code))
    .join('\n');
}

/** A line without what a formatter may change. */
export function gist(code: string): string {
  return code.replace(/["'\s]|,\s*$/g, '');
}

/** Puts each comment of `earlier` that `text` lacks by the line that it stood by, or where that line was. */
export function withCommentsOf(earlier: string, text: string): string {
  const [old, lines] = [linesOf(earlier), linesOf(text)];
  const unclaimed = lines.flatMap(({ comment }) => comment ?? []);
  const above = new Map<number, string[]>();
  const places = placesIn(lines, old);
  for (const [index, { code, comment }] of old.entries()) {
    if (!comment) continue;
    const kept = unclaimed.indexOf(comment);
    if (kept >= 0) {
      unclaimed.splice(kept, 1);
      continue;
    }
    const same = lines[places[index] ?? -1];
    if (same?.comment === comment) continue;
    if (same && !same.comment && !/[|>][-+\d]*$/.test(same.code)) {
      same.comment = comment;
      continue;
    }
    const next = places.slice(index).find((place) => place !== undefined) ?? lines.length - 1;
    // What stands before a closing bracket is inside it.
    const inside = /^\s*[\]}]/.test(lines[next]?.code ?? '') && next > 0 ? '  ' : '';
    const indent = /^\s*/.exec(lines[next]?.code ?? '')?.[0] + inside;
    const orphan = code && !same ? ` (was beside ${keyOf(code).replace(/^- /, '')})` : '';
    const others = above.get(next) ?? [];
    if (!others.includes(indent + comment + orphan)) above.set(next, [...others, indent + comment + orphan]);
  }
  const written = text.split('\n');
  return lines
    .flatMap(({ code, comment }, index) => {
      const whole = written[index] ?? '';
      return [...(above.get(index) ?? []), comment && whole === code ? `${code} ${comment}` : whole];
    })
    .join('\n');
}

/** The same for JSON, whose comments start with // or #. */
export function withJsonCommentsOf(earlier: string, json: string): string {
  return withCommentsOf(withHashComments(earlier), json).replace(/("(?:\\.|[^"\\\n])*")|#(?=\/\/)/g, '$1');
}

/** For each old line, the index of the new one that says the same, or else has the same key. */
function placesIn(lines: Line[], old: Line[]): (number | undefined)[] {
  let last = 0;
  return old.map(({ code }) => {
    if (!code.trim()) return undefined;
    for (const view of [gist, (each: string) => gist(keyOf(each))]) {
      const fits = (line: Line) => view(line.code) === view(code);
      const onward = lines.findIndex((line, index) => index >= last && fits(line));
      const place = onward < 0 ? lines.findIndex(fits) : onward;
      if (place < 0) continue;
      last = place;
      return place;
    }
    return undefined;
  });
}

function keyOf(code: string): string {
  return code.trim().replace(/:(\s.*)?$/, '');
}
