import { limits } from '../../../limits.js';

/**
 * Whether a text is nested far past the limit. Handlebars' parser takes time by the square of the depth, so this rough
 * count comes first. It takes brackets in strings and comments for real ones, which is why it allows ten times as much.
 */
export function isFarTooDeep(text: string): boolean {
  const most = limits.nesting * 10;
  const outer: number[] = [];
  let [blocks, brackets, inTag] = [0, 0, false];
  for (const [token, mark] of text.matchAll(/\{\{~?(#|\/|\^(?!\s*~?\})|\s*else\s+(?=\w))?|\}\}|[()]/g)) {
    if (token === '(') brackets += Number(inTag);
    else if (token === ')') brackets = Math.max(0, brackets - 1);
    else inTag = token !== '}}';
    if (mark === '/') blocks = outer.pop() ?? 0;
    else if (mark === '#' || mark === '^') outer.push(blocks++);
    else if (mark) blocks++;
    if (blocks > most || brackets > most) return true;
  }
  return false;
}
