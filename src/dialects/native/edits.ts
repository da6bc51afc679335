import { type Place, TemplateError } from '../../errors.js';
import { applyEdit } from '../../merge/edits.js';
import { syntaxProblem } from '../../merge/validate.js';
import type { Edit, OutsideEdit } from '../../tree/edit.js';
import { decodeText, encodeText } from '../../tree/text.js';
import type { TreeEntry } from '../../tree/tree.js';
import { linesOf, type Product } from './files.js';
import type { EditManifest } from './manifest.js';
import { type KeyPath, labelOf } from './model.js';
import { fileAt } from './places.js';
import { dataAt, repeats, type Scope, textAt } from './scope.js';

export interface PlacedEdit extends OutsideEdit {
  where(): Place;
}

export function editsOf(scope: Scope): PlacedEdit[] {
  return (scope.part.keys.edits ?? []).flatMap((written, index) => {
    const at = ['edits', index];
    return repeats(scope, written, at).flatMap((inner) => {
      const path = fileAt(inner, written.merge ?? written.insert ?? written.replace ?? written.section ?? '', at);
      return path
        ? [{ path, block: scope.ref, edit: editOf(written, inner, at), where: () => scope.part.placeOf(at) }]
        : [];
    });
  });
}

function editOf(written: EditManifest, scope: Scope, at: KeyPath): Edit {
  const get = (key: 'key' | 'text' | 'after' | 'before' | 'find' | 'name') =>
    written[key] ? textAt(scope, written[key], [...at, key]) : undefined;
  if (written.merge)
    return { kind: 'merge', data: dataAt(scope, written.data ?? null, [...at, 'data']), key: get('key') };
  const text = get('text') ?? '';
  if (written.insert) return { kind: 'insert', text, after: get('after'), before: get('before') };
  if (written.section) return { kind: 'section', name: get('name') ?? '', text };
  return { kind: 'replace', find: get('find') ?? '', text, optional: written.optional ?? undefined };
}

export interface Finished {
  entry: TreeEntry;
  /** Set where the text does not parse. */
  problem?: TemplateError;
}

const STRUCTURED = /\.(jsonc?|ya?ml|toml)$/i;
const finished = new WeakMap<Product, Finished & { signature: string }>();

/** Makes the edits in a block's file, and checks its syntax. The same file and edits give the very same entry. */
export function finish(product: Product, edits: PlacedEdit[] = []): Finished {
  if (edits.length === 0 && (product.validate !== 'changed' || !STRUCTURED.test(product.path))) return product;
  const signature = JSON.stringify(edits);
  const known = finished.get(product);
  if (known?.signature === signature) return known;
  const result = { ...edited(product, edits), signature };
  finished.set(product, result);
  return result;
}

function edited({ path, entry, source, validate }: Product, edits: PlacedEdit[]): Finished {
  const refuse = ({ block, where }: PlacedEdit, reason: string) =>
    new TemplateError(`An edit by ${labelOf(block)} cannot be made in ${path}: ${reason.replace(/\.$/, '')}.`, {
      where: where(),
    });
  const decoded = entry.kind === 'file' ? decodeText(entry.bytes) : undefined;
  if (!decoded || entry.kind !== 'file') {
    if (edits[0]) throw refuse(edits[0], 'it is not a text file');
    return { entry };
  }
  let { text } = decoded;
  const earlier: Edit[] = [];
  for (const placed of edits) {
    const result = applyEdit(path, text, placed.edit, { overwrite: true, earlier });
    if (!result.ok) throw refuse(placed, result.reason);
    text = result.text;
    earlier.push(placed.edit);
  }

  const syntax = validate === 'never' || !STRUCTURED.test(path) ? undefined : syntaxProblem(path, text);
  const problem =
    syntax &&
    new TemplateError(
      `The rendered ${path} does not parse${syntax.line ? ` at line ${syntax.line}` : ''}: ${syntax.message}`,
      {
        where: { file: source.file },
        hint: 'Quote values with the json, yaml or toml helper, or give the file a rule with validate: false.',
      },
    );
  if (edits.length === 0) return { entry, problem };
  const added = edits.flatMap(({ edit }) => (edit.kind === 'merge' ? [] : [edit.text]));
  const slotLines = linesOf([...(entry.slotLines ?? []), ...added]);
  const blocks = [...new Set([...entry.blocks, ...edits.map(({ block }) => block)])].filter(Boolean);
  const bytes = encodeText(text, decoded.form);
  return { entry: { ...entry, bytes, blocks, ...(slotLines.length > 0 && { slotLines }) }, problem };
}
