import type picomatch from 'picomatch';
import { limitedGlobs } from '../../time-limit.js';
import type { RuleManifest } from './manifest.js';
import type { Part, SourceFile } from './model.js';

export interface Rule extends RuleManifest {
  index: number;
  /** Takes a path below the block's `into`, and the same from the project's root once that is known. */
  matches(path: string, whole?: string): boolean;
}

const compiled = new WeakMap<Part, Rule[]>();

export function rulesOf(part: Part): Rule[] {
  const rules = compiled.get(part) ?? (part.keys.rules ?? []).map((rule, index) => compile(rule, index, part));
  compiled.set(part, rules);
  return rules;
}

/** The rules that match a file before its path is rendered. One may also name it with its `dot_` and `.hbs`. */
export function rulesFor(source: SourceFile, part: Part, into: string): Rule[] {
  if (!part.keys.rules) return [];
  const target = targetOf(source);
  const whole = into ? `${into}/${target}` : target;
  const isSpeltOut = ({ match }: Rule) => match.some((glob) => /^(?!!).*(\.hbs$|dot_)/.test(glob));
  return rulesOf(part).filter((rule) => rule.matches(target, whole) || (isSpeltOut(rule) && rule.matches(source.path)));
}

function compile(rule: RuleManifest, index: number, part: Part): Rule {
  const tests = rule.match.map((written) => {
    // Required here, so that a catalog without rules never loads it.
    const matcher: typeof picomatch = require('picomatch');
    const negated = written.startsWith('!');
    const glob = written.replace(/^!?(\.?\/)?/, '').replace(/\/$/, '');
    const escaped = glob.replace(/\{\{.*?\}\}/g, (tag) => tag.replace(/[^\w\s/]/g, '\\$&'));
    const globs = [escaped, `${escaped}/**/*`].slice(0, glob.endsWith('*') ? 1 : 2);
    let matches: ((path: string) => boolean) | undefined;
    const fits = limitedGlobs(
      [glob],
      () => part.placeOf(['rules', index]),
      (path) => {
        matches ??= matcher(globs, { dot: true, windows: false });
        return matches(path);
      },
    );
    const rooted = /^!?\//.test(written);
    const test = (path: string, whole?: string) =>
      rooted ? whole !== undefined && fits(whole) : path === glob || fits(path);
    return { negated, test };
  });
  return {
    ...rule,
    index,
    matches: (path, whole) =>
      tests.some(({ negated, test }) => !negated && test(path, whole)) !== tests.every(({ negated }) => negated) &&
      !tests.some(({ negated, test }) => negated && test(path, whole)),
  };
}

/** A file's path in the project, with its tags not yet rendered. */
export function targetOf({ path, entry }: SourceFile, raw = false): string {
  const dotted = path.includes('dot_') ? path.replace(/(^|\/)dot_/g, '$1.') : path;
  return entry.kind === 'file' && !raw && dotted.endsWith('.hbs') ? dotted.slice(0, -4) : dotted;
}
