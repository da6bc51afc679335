import { TemplateError } from '../../errors.js';
import { limits } from '../../limits.js';
import { withinTime } from '../../time-limit.js';
import { checkLength, fail, spend } from '../budget.js';
import { replaceEach } from './markup.js';
import { controlEscapes, type Translation, translatePattern } from './regex-syntax.js';

export interface Pattern extends Translation {
  expression: RegExp;
}

const longestPattern = 2000;
const compiled = new Map<string, Pattern>();

/** `flags` holds letters, as in Python's `(?im)`. */
export function compilePattern(text: string, flags = ''): Pattern {
  const key = `${flags}/${text}`;
  const known = compiled.get(key);
  if (known) return known;
  if (text.length > longestPattern) fail(`A regular expression can have at most ${longestPattern} characters.`);
  spend(500 + text.length * 20);
  try {
    const translation = translatePattern(text, flags);
    const pattern = { ...translation, expression: new RegExp(translation.source, translation.flags) };
    if (compiled.size >= 500) compiled.clear();
    compiled.set(key, pattern);
    return pattern;
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof TemplateError)) throw error;
    const reason = error.message.replace(/^.*: /s, '').toLowerCase();
    return fail(`The regular expression "${text}" cannot be read: ${reason}.`);
  }
}

/** The first `most` matches. */
export function findMatches(pattern: Pattern, text: string, most = Infinity): RegExpExecArray[] {
  const search = () => {
    const matches: RegExpExecArray[] = [];
    for (const match of text.matchAll(pattern.expression)) {
      spend(2 + pattern.groups);
      if (matches.push(match) >= most) break;
    }
    return matches;
  };
  const worstCase = (text.length + 2) ** pattern.degree * (pattern.source.length / 100);
  if (worstCase > 1e6) return timed(search);
  spend(1 + worstCase / 2000);
  return search();
}

/** The time that a search takes counts as steps. */
function timed<T>(work: () => T): T {
  const seconds = limits.patternSeconds;
  const tooSlow = () =>
    fail(
      `A regular expression takes more than ${seconds} seconds.`,
      'Look for a repeat inside a repeat, such as (a+)+.',
    );
  const start = performance.now();
  try {
    const result = withinTime(work, tooSlow);
    spend(100 + (performance.now() - start) * (limits.steps / (seconds * 4000)));
    return result;
  } catch (error) {
    // V8 compiles a pattern at its first use, and may only then find it too large.
    if (error instanceof SyntaxError) return tooSlow();
    throw error;
  }
}

/** A group by its number or name. One that took no part is undefined. */
export function groupOf(match: RegExpExecArray, name: string): string | undefined {
  const exists = /^\d+$/.test(name) ? Number(name) < match.length : Object.hasOwn(match.groups ?? {}, name);
  if (!exists) fail(`The regular expression has no group ${name}.`);
  return /^\d+$/.test(name) ? match[Number(name)] : match.groups?.[name];
}

/** Python's `re.sub`. */
export function substitute(pattern: Pattern, replacement: string, text: string, most = Infinity): string {
  let [result, at] = ['', 0];
  for (const match of findMatches(pattern, text, most)) {
    result += text.slice(at, match.index) + expand(replacement, match);
    checkLength(result.length);
    at = match.index + match[0].length;
  }
  return result + text.slice(at);
}

function expand(replacement: string, match: RegExpExecArray): string {
  return replaceEach(
    replacement,
    /\\(?:g<(\w+)>|(0[0-7]{0,2}|[0-3][0-7]{2})|(\d\d?)|(.?))/gs,
    (whole, name, octal, number, other) => {
      if (octal) return String.fromCharCode(Number.parseInt(octal, 8));
      if (name ?? number) return groupOf(match, name ?? number) ?? '';
      const known = other === '\\' ? other : other === 'b' ? '\b' : controlEscapes[other];
      return known ?? (/^[a-zA-Z]?$/.test(other) ? fail(`${whole} is not an escape in a replacement.`) : whole);
    },
  );
}
