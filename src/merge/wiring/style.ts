import { styleOf } from '../layout/style.js';
import { gapAt, sourceOf } from '../tokens/source.js';
import type { Source } from './source.js';

/** New lines in the manner of the owner's text. They need not parse alone, so the file's semicolons are probed. */
export function restyled(lines: string, { path, text }: Source): string {
  const style = styleOf(path, sourceOf(path, text));
  const styled = style(sourceOf(path, lines));
  if (style(sourceOf(path, 'run();\n')).text.includes(';')) {
    // Alone, an element reads like a statement that lacks its semicolon.
    const isStatement = /;\s*$/.test(lines) || /^\s*(import|export|const|let) /.test(lines);
    return isStatement ? styled.text : styled.text.replace(/;(?=\s*$)/, '');
  }
  const bare = [...styled.tokens, undefined]
    .map(
      (token, at) => gapAt(styled, at).replace(/;(?=[ \t]*\n)/, '') + styled.text.slice(token?.start, token?.end ?? 0),
    )
    .join('');
  // Without a semicolon above it, such a statement would continue the one before.
  return /^[([`].*;\s*$/s.test(lines) ? `;${bare}` : bare;
}
