import { addInner, addMatches, addVerbatim, breakAt, depthCounter, type Scanner, type Token } from './token.js';

const FENCE = /^(`{3,}(?=[^`]*$)|~{3,})\s*(.*)/;
const ITEM = /^(?:[-*+]|\d{1,9}[.)])(?=\s|$)/;
const RULE = /^([-*_])(?:\s*\1){2,}$/;
const UNDERLINE = /^(?:=+|-+)$/;
const TABLE_RULE = /^\s*(?=.*\|)\|?\s*:?-+:?\s*(?:\|\s*:?-+:?\s*)*\|?\s*$/;
const OWN_LINE =
  /^(?:#{1,6}(?:\s|$)|<(?!(?:a|b|i|br|em|strong|code|kbd|span|sub|sup|img)\b[^>]*>.|\w+:)|\[[^\]]+\]:|:::|!!!|\$\$|\{[%{])/;
const WORDS = /(?:(`+)[^`]+\1|\S)+/g;
const CELLS = /(?:\\.|(`+)[^`|]+\1|[^\s|])+|\|/g;

/** The tokens of Markdown: its words, and a break at the start of each block. `embedded` reads code in a fence. */
export function scanMarkdown(text: string, embedded: (language: string) => Scanner | undefined): Token[] {
  const tokens: Token[] = [];
  const frontMatter = /^(---|\+\+\+)\n[\s\S]*?\n\1(?=\n)/.exec(text)?.[0] ?? '';
  addVerbatim(tokens, frontMatter, 0);
  const lines = text.slice(frontMatter.length).split('\n');
  const depthOf = depthCounter();
  let offset = frontMatter.length;
  let fence: { mark: string; indent: number; start: number; first: number; scan?: Scanner } | undefined;
  let above: 'blank' | 'text' | 'table' | 'other' = 'blank';
  let inList = false;
  let quotes = 0;

  lines.forEach((line, number) => {
    const lineOffset = offset;
    offset += line.length + 1;
    const margin = (fence ? /^\s*/ : /^(?: {0,3}>)*\s*/).exec(line)?.[0] ?? '';
    const content = line.slice(margin.length).trimEnd();
    const start = lineOffset + margin.length;
    const add = (piece: string, key: string, kind: Token['kind'] = 'mark') =>
      tokens.push({ start, end: start + piece.length, key, kind });

    if (fence) {
      if (content.startsWith(fence.mark) && /^(.)\1*$/.test(content)) {
        if (fence.scan) {
          tokens.length = fence.first;
          addInner(tokens, fence.scan(text.slice(fence.start, lineOffset)), fence.start);
        }
        tokens.push(breakAt(start));
        add(content, content);
        fence = undefined;
      } else if (content) {
        add(content, `\n${margin.slice(fence.indent)}${content}`, 'comment');
      } else tokens.push(breakAt(lineOffset));
      return;
    }
    if (!content) {
      above = 'blank';
      return;
    }

    const [quotesAbove, indent] = [quotes, margin.replace(/^.*> ?/, '').replaceAll('\t', '    ').length];
    quotes = margin.split('>').length - 1;
    const opening = FENCE.exec(content);
    const item = RULE.test(content) ? undefined : ITEM.exec(content)?.[0];
    const isTable = above === 'table' || (content.includes('|') && TABLE_RULE.test(lines[number + 1] ?? ''));
    if (above === 'text' && !inList && quotes === 0 && UNDERLINE.test(content)) {
      // An underlined heading is one with a mark before it.
      const at = tokens.findLastIndex(({ kind }) => kind === 'break') + 1;
      tokens.splice(at, 0, { ...(tokens[at - 1] as Token), key: content[0] === '=' ? '#' : '##', kind: 'word' });
      above = 'other';
      return;
    }
    const standsAlone = opening || isTable || RULE.test(content) || OWN_LINE.test(content);
    if (above === 'text' && !item && !standsAlone && quotes === quotesAbove) {
      if (lines[number - 1]?.endsWith('  ')) tokens.push(breakAt(start, 'hard'));
      addMatches(tokens, content, start, WORDS, 'word', wordKey);
      return;
    }

    if (indent >= 4 && !inList && above !== 'table') {
      add(content, `\n${margin}${content}`, 'comment');
      above = 'other';
      return;
    }
    inList = item !== undefined || (inList && indent > 0);
    // A blank line counts where the text would otherwise run on.
    const isSetOff =
      above === 'blank' && !item && !opening && !content.startsWith('#') && (isTable || content[0] === '<');
    tokens.push(breakAt(start, `${'>'.repeat(quotes)}${depthOf(inList ? indent : 0)}${isSetOff ? '\n' : ''}`));
    above = isTable ? 'table' : standsAlone ? 'other' : 'text';
    if (opening) {
      const [, mark = '', language = ''] = opening;
      const first = add(content, mark + language);
      fence = { mark, indent: margin.length, start: offset, first, scan: embedded(language) };
    } else if (isTable) {
      addMatches(tokens, content, start, CELLS, 'word', TABLE_RULE.test(content) ? ruleKey : wordKey);
    } else if (RULE.test(content)) {
      add(content, '---');
    } else {
      if (item) add(item, /\d/.test(item) ? '1.' : '•');
      addMatches(tokens, content.slice(item?.length), start + (item?.length ?? 0), WORDS, 'word', wordKey);
    }
  });
  return tokens;
}

/** Emphasis is written with `*` or with `_`. */
function wordKey(word: string): string {
  if (word.includes('`') || !/[\p{L}\p{N}]/u.test(word)) return word;
  return word.replace(/^[(["]*_+|_+[)\].,:;!?"]*$/g, (edge) => edge.replaceAll('_', '*'));
}

function ruleKey(cell: string): string {
  return cell.replace(/-+/, '-');
}
