import { lineStart } from '../tokens/token.js';
import { finderOf, occurrences } from './find.js';
import { bindingsOf, counterpartOf, importsOf } from './imports.js';
import { isListed, keysOf, type Piece } from './pieces.js';
import { placeFor, type Run } from './place.js';
import { type Addition, withAddition, withMargin } from './put.js';
import { continues, endOf, extentOf, indentOf, isComment, lineEnd, type Source, sourceOf, startOf } from './source.js';
import { restyled } from './style.js';
import { endsRun, stageOf } from './surroundings.js';
import { withoutBinding } from './take.js';

export interface Added {
  text: string;
  /** The identities of what was there already. */
  had: string[];
}

export const identityOf = (source: Source, piece: Piece) => keysOf(source, piece).join(' ');

/** Whether each piece means something alone. Lines of a script or of a document do so only together. */
export function standApart(model: Source, pieces: Piece[]): boolean {
  const starts = pieces.map(({ from }) => model.tokens[from]?.key);
  if (model.profile.name === 'markdown') return pieces.length === 1 || starts.every((key) => key === '•');
  const isDirective = ({ from }: Piece, index: number) =>
    starts[index] === '#' && model.tokens[from + 1]?.key !== 'include';
  return pieces.length === 1 || (!/^(lines|shell|prose)$/.test(model.profile.name) && !pieces.some(isDirective));
}

/** The owner's text with what it lacks of a run; `undefined` if no place is found. */
export function withRun(run: Run, mine: Source): Added | undefined {
  const { model, pieces } = run;
  const had: string[] = [];
  const imports = importsOf(model);
  const find = finderOf(model, mine);
  const code = pieces.filter(({ from }) => !isComment(model, from));
  const isThere = (piece: Piece) => {
    const home = find.bracket(model.parent[piece.from] as number);
    const stage = stageOf(model, piece.from);
    if (stage !== undefined) return occurrences(model, piece, mine).some(({ from }) => stageOf(mine, from) === stage);
    const isAtHome = find.piece(piece).some(({ from }) => mine.parent[from] === home);
    const isSurplus = occurrences(model, piece, mine).length >= occurrences(model, piece, model).length;
    return isAtHome || (isSurplus && code.length === 1 && !isListed(model, piece));
  };
  const isWhole = standApart(model, code) || code.every(isThere);

  let current = mine;
  const texts = pieces.map((piece, index) => {
    const start = lineStart(model.text, startOf(model, piece.from));
    const next = pieces[index + 1];
    const end = next
      ? lineStart(model.text, startOf(model, next.from))
      : lineEnd(model.text, endOf(model, piece.to - 1) - 1);
    const text = withMargin(model.path, model.text.slice(start, end), '', indentOf(model, piece.from));
    if (imports.some(({ from }) => from === piece.from)) {
      const merged = withImport(
        text,
        current,
        had,
        bindingsOf(model).map(({ id }) => id),
      );
      current = merged.source;
      return merged.left;
    }
    if (!isWhole || (code.length > 0 && !code.includes(piece)) || !isThere(piece)) return text;
    had.push(identityOf(model, piece));
    return '';
  });
  if ((code.length > 0 ? code : pieces).every((piece) => !texts[pieces.indexOf(piece)]))
    return { text: current.text, had };

  const place = placeFor(run, current, current === mine ? find : finderOf(model, current));
  const text = restyled(texts.join(''), current);
  const grown = place && withAddition(current, place, { text, role: roleOf(model, code[0] ?? pieces[0]) });
  return grown === undefined ? undefined : { text: grown, had };
}

/** Whether a text has every statement or element of a run, in the kind of place that they need. */
export function holdsRun({ model, pieces }: Run, source: Source): boolean {
  const isDead = (text: Source, at: number) =>
    at > 0 && indentOf(text, at) === indentOf(text, at - 1) && endsRun(text, { from: at - 1 });
  const isImport = (piece: Piece) => importsOf(model).some(({ from }) => from === piece.from);
  const isThere = (piece: Piece) =>
    isComment(model, piece.from) ||
    isImport(piece) ||
    occurrences(model, piece, source).some(({ from }) => !isDead(source, from) || isDead(model, piece.from));
  return !model.profile.language || pieces.every(isThere);
}

function roleOf(model: Source, piece: Piece): Addition['role'] {
  if (isComment(model, piece.from)) return 'statement';
  return continues(model, piece.from) ? 'link' : isListed(model, piece) ? 'element' : 'statement';
}

/**
 * Brings an import's new names into the statement that has its others. `left` is what remains to be added: the import
 * without the names that `source` has then.
 */
export function withImport(
  statement: string,
  given: Source,
  had: string[] = [],
  /** The imports that were rendered. One of them under another path is one that the template is changing. */
  rendered: readonly string[] = [],
): { source: Source; left: string } {
  const own = sourceOf(given.path, statement);
  const wanted = bindingsOf(own);
  let [source, left] = [given, statement];
  const present = (id: string, typeOnly: boolean) => {
    const found = counterpartOf(source, id);
    return found && (typeOnly || !found.typeOnly) && (found.id === id || !rendered.includes(found.id))
      ? found
      : undefined;
  };
  had.push(...wanted.flatMap(({ id, typeOnly }) => (present(id, typeOnly) ? id : [])));
  for (const [index, binding] of wanted.entries()) {
    const others = wanted.map(({ id, listed, typeOnly }) => (listed ? present(id, typeOnly) : undefined));
    const [earlier, later] = [others.slice(0, index).findLast(Boolean), others.slice(index + 1).find(Boolean)];
    const beside = earlier ?? later;
    if (!present(binding.id, binding.typeOnly)) {
      if (!beside?.listed || !binding.listed) continue;
      const text = own.text.slice(...extentOf(own, binding.from, binding.to));
      const place = { ...beside, side: earlier ? 'after' : 'before' } as const;
      const grown = withAddition(source, place, { text, role: 'element' });
      if (grown === undefined) continue;
      source = sourceOf(source.path, grown);
    }
    left = withoutBinding(sourceOf(source.path, left), binding.id);
  }
  return { source, left: bindingsOf(sourceOf(source.path, left)).length > 0 ? left : '' };
}
