import { splitLines } from '../diff.js';
import type { Sides } from '../regions.js';
import { gapAt } from '../tokens/source.js';
import { holdsRun, withRun } from './add-fills.js';
import { changeAt, fillHunks, fillTest, linesOf } from './changes.js';
import { bindingsOf, counterpartOf, defines, importsOf, uses } from './imports.js';
import type { Run } from './place.js';
import { type Removed, withoutRun } from './remove-fills.js';
import { isComment, type Source, sourceOf } from './source.js';
import { withoutBinding } from './take.js';

export interface Wired extends Sides<string> {
  /** The identities of new fills that the owner's text had already. */
  had: string[];
  /** Those of fills that stay because the owner had them. */
  spared: string[];
  /** Lines that only a person can put in or take out. */
  stuck: { lines: string; removal: boolean; reason: string }[];
  /** New fills that found no place, and are left to the merge. */
  unplaced: Run[];
}

/**
 * Makes the template's changes to fills in the owner's text, wherever those stand, and in the base. A merge of the
 * sides that this gives does the rest. What the owner `had` before a fill brought it stays.
 */
export function wire(path: string, sides: Sides<string>, slotLines: readonly string[], had: readonly string[]): Wired {
  const isFill = fillTest(slotLines);
  const template = splitLines(sides.template);
  let base = splitLines(sides.base);
  const hunks = fillHunks(base, template, isFill);
  const result: Wired = { ...sides, had: [], spared: [], stuck: [], unplaced: [] };
  if (hunks.length === 0) return result;

  let mine = sourceOf(path, sides.mine);
  const rendered = sourceOf(path, sides.template);
  const leaving: Removed['bindings'] = [];
  const lost: string[] = [];
  for (const hunk of hunks) {
    const change = changeAt(path, base, hunk, template.slice(hunk.newStart, hunk.newEnd), isFill);
    if (!change) continue;
    const { added, removed } = change;
    if (added && removed && respells(removed, added)) continue;
    const grown = added ? withRun(added, mine) : { text: mine.text, had: [] };
    const cut = grown && removed && withoutRun(removed, sourceOf(path, grown.text), had);
    if (removed && (!cut || cut.missing.length > 0)) {
      const spans = cut?.missing ?? [];
      const lines = spans.map(({ from, to }) => linesOf(removed.model, from, to).join(''));
      // The owner may have taken it out too, or changed it. Which of the two shows once the other fills are gone.
      const isChanged = !cut || lines.some((each) => lingers(each, bareCode(path, cut.text), sides.template));
      if (isChanged) lost.push(textOf(removed));
      if (isChanged || added) continue;
    }
    if (!grown && added) result.unplaced.push(added);
    if (!grown) continue;
    mine = sourceOf(path, cut?.text ?? grown.text);
    base = change.lines;
    const earlier = new Set(bindingsOf(sourceOf(path, sides.base)).map(({ id }) => id));
    result.had.push(...grown.had.filter((id) => !earlier.has(id)));
    result.spared.push(...(cut?.spared ?? []));
    leaving.push(...(cut?.bindings ?? []));
  }

  const wanted = bindingsOf(rendered);
  for (const binding of leaving.filter(({ id }) => !wanted.some((each) => each.id === id))) {
    const { id, name } = binding;
    const isReplaced = wanted.some((each) => each.name === name) || uses(rendered, name);
    const own = counterpartOf(mine, id)?.id;
    if (!own || wanted.some((each) => each.id === own)) continue;
    if (!name || isReplaced || !uses(mine, name)) mine = sourceOf(path, withoutBinding(mine, own, binding));
  }
  const reason = 'Text that is no longer wanted here has been changed, or is there twice.';
  result.stuck = [...lost.map((lines) => ({ lines, removal: true, reason })), ...clashes(mine, rendered, sides.mine)];
  return { ...result, base: base.join(''), mine: mine.text };
}

/** The fills that were left to a merge, and that it did not put where they work. */
export function misplaced(path: string, { unplaced }: Wired, merged: string): Wired['stuck'] {
  const reason = 'New text has no place, since its list or its neighbours have been changed.';
  return unplaced.flatMap((run) =>
    holdsRun(run, sourceOf(path, merged)) ? [] : { lines: textOf(run), removal: false, reason },
  );
}

/** Whether the template takes a name from the same module in another way: with a file ending, or as a type. */
function respells(...runs: [Run, Run]): boolean {
  const [old = [], fresh = []] = runs.map(({ model, pieces }) =>
    importsOf(model)
      .filter(({ from }) => model.profile.name !== 'python' && pieces.some((piece) => piece.from === from))
      .flatMap(({ bindings, to }) =>
        bindings.map(({ id, typeOnly }) => ({ id, way: `${typeOnly} ${model.tokens[to - 1]?.key}` })),
      ),
  );
  return old.some(({ id, way }) => fresh.some((each) => each.id === id && each.way !== way));
}

function textOf({ model, pieces }: Run): string {
  return `${linesOf(model, pieces[0].from, pieces.at(-1)?.to ?? 0).join('')}\n`;
}

/** A text with its imports and comments blanked: neither shows that a fill is still at work. */
function bareCode(path: string, text: string): string {
  const source = sourceOf(path, text);
  const imports = importsOf(source);
  const isIdle = (at: number) => isComment(source, at) || imports.some(({ from, to }) => from <= at && at < to);
  const pieces = source.tokens.map(
    ({ start, end }, at) => gapAt(source, at) + (isIdle(at) ? '' : text.slice(start, end)),
  );
  return pieces.join('');
}

/** Whether a fill that is not found is still there in another form: the words that only it brought are. */
function lingers(fill: string, text: string, without: string): boolean {
  const wordsOf = (part: string) => new Set(part.match(/[\p{L}\p{N}_]+/gu));
  const [own, others, present] = [[...wordsOf(fill)], wordsOf(without), wordsOf(text)];
  const telling = own.filter((word) => !others.has(word));
  if (telling.length > 0 && telling.filter((word) => present.has(word)).length >= telling.length * 0.7) return true;
  const alike = (part: string) =>
    splitLines(part)
      .map(wordsOf)
      .filter((line) => telling.length === 0 || telling.some((word) => line.has(word)))
      .filter((line) => own.filter((word) => line.has(word)).length * 2 >= own.length).length;
  return own.length > 0 && alike(text) > alike(without);
}

/** New imports of a name that the owner takes from elsewhere. In Python the later one would silently win. */
function clashes(mine: Source, rendered: Source, before: string): Wired['stuck'] {
  const [now, earlier] = [bindingsOf(mine), bindingsOf(sourceOf(mine.path, before))];
  const isIn = (list: typeof now, id: string) => list.some((each) => each.id === id);
  return now.flatMap(({ id, name }) => {
    const rival = now.find((each) => each.name === name && each.id !== id && !isIn(bindingsOf(rendered), each.id));
    const isOwn = defines(mine, name) && !defines(rendered, name);
    if (!name || !(rival || isOwn) || isIn(earlier, id)) return [];
    const lines = splitLines(rendered.text).filter((line) => /\bimport\b/.test(line) && line.includes(name));
    return {
      lines: lines.join(''),
      removal: false,
      reason: `You already ${rival ? `import ${name} from elsewhere` : `define ${name}`}.`,
    };
  });
}
