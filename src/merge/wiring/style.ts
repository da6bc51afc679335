import { styleOf } from '../layout/style.js';
import { sourceOf } from '../tokens/source.js';
import type { Source } from './source.js';

/** New lines in the manner of the owner's text. */
export function restyled(lines: string, { path, text }: Source): string {
  const styled = styleOf(path, sourceOf(path, text))(sourceOf(path, lines)).text;
  // Alone, an element or a link of a chain reads like a statement that lacks its semicolon.
  const isStatement = /;\s*$/.test(lines) || /^\s*(import|export|const|let) /.test(lines);
  if (!isStatement) return styled.replace(/;(?=\s*$)/, '');
  // Without a semicolon above it, such a line would continue the one before.
  return /^[([`]/.test(styled) && !/;\s*$/.test(styled) ? `;${styled}` : styled;
}
