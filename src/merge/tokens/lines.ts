import { addComment } from './comments.js';
import { stringKey } from './strings.js';
import { addMatches, addVerbatim, breakAt, depthCounter, matchAt, type Token } from './token.js';

/** For a file whose language is unknown. Only the spaces at the end of a line are layout. */
export function scanLines(text: string): Token[] {
  const tokens: Token[] = [];
  for (const { 0: line, index } of text.matchAll(/[^\n]*\n|[^\n]+/g)) {
    const content = line.trim();
    const start = index + (content ? line.indexOf(content) : 0);
    tokens.push(breakAt(start, text.slice(index, start)));
    if (content) tokens.push({ start, end: start + content.length, key: content, kind: 'word' });
  }
  return tokens;
}

/** For plain prose. A paragraph may be wrapped anywhere, but an indented line or an item keeps its place. */
export function scanProse(text: string): Token[] {
  const tokens: Token[] = [];
  let runsOn = false;
  for (const { 0: line, index } of text.matchAll(/[^\n]*\n|[^\n]+/g)) {
    const indent = /^[ \t]*/.exec(line)?.[0] ?? '';
    const isPlain = /^[\p{L}("'`]/u.test(line);
    if (line.trim() && !(runsOn && isPlain)) tokens.push(breakAt(index + indent.length, indent + (runsOn ? '' : '\n')));
    addMatches(tokens, line, index, indent ? /\S(?:.*\S)?/g : /\S+/g, 'word');
    runsOn = line.trim() !== '';
  }
  return tokens;
}

const SHELL_SPACE = /(?:[ \t\r]|\\\n)+/y;
const SHELL_WORD = /(?:"(?:[^"\\]|\\[\s\S])*"|'[^']*'|\\.|[^\s;|&])+|[;|&]+|\S/y;

/** For shell scripts and Dockerfiles. Quotes count, indentation and continued lines do not. */
export function scanShell(text: string): Token[] {
  const tokens: Token[] = [];
  let startsLine = true;
  let hereDocument: string | undefined;
  for (let at = 0, piece = ''; at < text.length; at += piece.length) {
    piece = matchAt(SHELL_SPACE, text, at);
    if (piece) continue;
    if (text[at] === '\n') {
      piece = hereDocument ? matchAt(new RegExp(`[^]*?\n\t*${hereDocument}(?=\n)|[^]*`, 'y'), text, at) : '\n';
      if (hereDocument) addVerbatim(tokens, piece, at);
      [startsLine, hereDocument] = [true, undefined];
    } else if (text[at] === '#') {
      piece = matchAt(/[^\n]*/y, text, at);
      addComment(tokens, piece, at);
    } else {
      if (startsLine) tokens.push(breakAt(at));
      startsLine = false;
      piece = matchAt(SHELL_WORD, text, at) || (text[at] as string);
      if (piece.includes('<<')) hereDocument ??= /(?<!<)<<-?\s*['"\\]?(\w+)/.exec(matchAt(/.*/y, text, at))?.[1];
      if (piece.includes('\n')) addVerbatim(tokens, piece, at);
      else tokens.push({ start: at, end: at + piece.length, key: piece, kind: 'word' });
    }
  }
  return tokens;
}

const YAML_PIECE = /(?<=^|\s)#.*|"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'|[[\]{},]|:(?=\s|$)|(?:[^\s[\]{},:]|:(?=\S))+/g;

/** For YAML. How deep a line stands counts, and all of a block of text. */
export function scanYaml(text: string): Token[] {
  const tokens: Token[] = [];
  const depthOf = depthCounter();
  let block: { parent: number; margin?: number } | undefined;
  for (const { 0: line, index } of text.matchAll(/^.*\S.*$/gm)) {
    const indent = line.search(/\S/);
    const start = index + indent;
    if (block && indent > block.parent) {
      block.margin ??= indent;
      tokens.push({ start, end: index + line.length, key: `\n${line.slice(block.margin)}`, kind: 'comment' });
      continue;
    }
    // An item may stand as deep as its key.
    const dashes = /^\s*(?:-\s+)*/.exec(line)?.[0].length ?? 0;
    if (line[indent] !== '#') tokens.push(breakAt(start, depthOf(dashes > indent ? indent + 0.5 : indent)));
    for (const { 0: piece, index: column } of line.matchAll(YAML_PIECE)) {
      const kind = piece[0] === '#' ? 'comment' : /^['"]/.test(piece) ? 'string' : /^\W$/.test(piece) ? 'mark' : 'word';
      const key = kind === 'string' && !/\\|.''/.test(piece) ? stringKey(piece) : piece;
      tokens.push({ start: index + column, end: index + column + piece.length, key, kind });
    }
    const opensBlock = /[:-]\s+[|>][-+\d]*\s*(?:#.*)?$/.test(line);
    block = opensBlock ? { parent: line.includes(':') ? dashes : indent } : undefined;
  }
  return tokens;
}
