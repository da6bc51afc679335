import { findHunks } from '../hunks.js';
import type { Settle } from '../merge-lines.js';
import { profileOf } from '../tokens/profiles.js';

const HASH = /^((?:"[^"]*"|'[^']*'|[^"'])*?[^\s"']|(?:"[^"]*"|'[^']*'|[^"'])*?(?:"[^"]*"|'[^']*'))([ \t]+#.*)\n$/;
const SLASHES = new RegExp(HASH.source.replace('#', '//'));
/** These have no such comments, but for YAML and JSON, whose comments go with their keys. */
const NO_COMMENTS = /^(?:markdown|markup|prose|css|yaml|json)$/;

/**
 * Settles a clash in which one side changed only the ends of lines: it stripped spaces there, or wrote a comment.
 * Those ends go on the other side's lines. A comment on a line that the other side deleted or rewrote stays a conflict.
 */
export function settleTrailing(path: string): Settle {
  const { name, language } = profileOf(path);
  const hasComments = !NO_COMMENTS.test(name) && !/ignore$|\.(?:properties|csv|tsv)$/i.test(path);
  const comment = language && name !== 'python' ? SLASHES : HASH;
  const split = (line: string) => {
    const isCode = hasComments && line.length < 1000 && !/^\s*(?:#|\/\/)/.test(line);
    const [, code = line.trimEnd(), note = ''] = (isCode && comment.exec(line)) || [];
    return { code, note: note.trimEnd() };
  };

  function carried(base: string[], quiet: string[], other: string[]): string | undefined {
    const onlyEnds =
      base.length === quiet.length && base.every((line, at) => split(line).code === split(quiet[at] as string).code);
    if (!onlyEnds) return undefined;
    const lines: string[] = [];
    let done = 0;
    for (const { oldStart, oldEnd, newStart, newEnd } of findHunks(base, other)) {
      lines.push(...quiet.slice(done, oldStart));
      const added = other.slice(newStart, newEnd);
      for (let at = oldStart; at < oldEnd; at++) {
        const [old, own] = [split(base[at] as string), split(quiet[at] as string)];
        const heirs = added.flatMap((line, index) => (frameOf(split(line).code) === frameOf(old.code) ? [index] : []));
        const heir = heirs.length === 1 ? (heirs[0] as number) : -1;
        const theirs = split(added[heir] ?? '');
        if (own.note.trim() === old.note.trim()) {
          if (heir !== -1 && own.note === old.note && !/[ \t]\n$/.test(quiet[at] as string))
            added[heir] = `${theirs.code}${theirs.note}\n`;
        } else if (heir === -1 || ![old.note.trim(), own.note.trim()].includes(theirs.note.trim())) return undefined;
        else added[heir] = `${theirs.code}${own.note}\n`;
      }
      lines.push(...added);
      done = oldEnd;
    }
    return [...lines, ...quiet.slice(done)].join('');
  }

  return ({ base, mine, template }) =>
    base.length > 0 && base.length + mine.length + template.length < 600
      ? (carried(base, mine, template) ?? carried(base, template, mine))
      : undefined;
}

/** What is left of a line without its values. */
function frameOf(code: string): string {
  return code.replace(/\d[\w.]*|(?<=[=:] *)(?:"[^"]*"|'[^']*'|true|false)/gi, '0');
}
