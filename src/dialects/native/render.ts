import type { Rendering } from '../../catalog/catalog.js';
import { describeError, TemplateError } from '../../errors.js';
import { limits } from '../../limits.js';
import { checkPaths, parentsOf, pathProblem } from '../../tree/paths.js';
import { sizeMeter } from '../../tree/size-meter.js';
import { sameEntry, type Tree } from '../../tree/tree.js';
import { editsOf, finish, type PlacedEdit } from './edits.js';
import { type Product, productsOf } from './files.js';
import type { Memo } from './memo.js';
import { labelOf, type SourceFile } from './model.js';
import { fileAt } from './places.js';
import { type Scope, textAt } from './scope.js';
import { inRunningOrder, tasksOf } from './tasks.js';
import type { Fill, Variables } from './variables.js';

/** What one catalog keeps from one render for the next. */
export interface Memory {
  files: Memo<SourceFile, Product[]>;
  checked?: { tree: Tree; warnings: string[] };
}

export interface Manner {
  /** Some answer is only a stand-in, so text that does not parse need not be the template's fault. */
  unfinished: boolean;
  reshape?(tree: Tree): Tree;
}

export function render(variables: Variables, memory: Memory, { unfinished, reshape }: Manner): Rendering {
  const { scopes } = variables;
  const products = collect(variables, memory);
  const warnings: string[] = [];

  const edits = scopes.flatMap(editsOf);
  const byPath = new Map<string, PlacedEdit[]>();
  for (const edit of edits) {
    const problem = pathProblem(edit.path);
    if (problem) throw new TemplateError(`The path ${JSON.stringify(edit.path)} ${problem}.`, { where: edit.where() });
    byPath.set(edit.path, [...(byPath.get(edit.path) ?? []), edit]);
  }

  let tree: Tree = new Map();
  for (const path of [...products.keys()].sort()) {
    const { entry, problem } = finish(products.get(path) as Product, byPath.get(path));
    if (problem && !unfinished) throw problem;
    if (problem) warnings.push(describeError(problem).split('\n')[0] ?? '');
    tree.set(path, entry);
  }
  tree = reshape?.(tree) ?? tree;
  dropFilledFolders(tree);
  if (!memory.checked || !sameShape(memory.checked.tree, tree)) {
    memory.checked = { warnings: checkPaths(tree, process.platform), tree: new Map(tree) };
  }

  return {
    tree,
    edits: edits.filter(({ path }) => !products.has(path)).map(({ path, block, edit }) => ({ path, block, edit })),
    renames: scopes.flatMap(renamesOf),
    tasks: inRunningOrder(scopes.flatMap(tasksOf)),
    notes: scopes.flatMap((scope) =>
      (scope.part.keys.notes ?? [])
        .map((text) => ({ block: scope.ref, text: textAt(scope, text, ['notes']).trimEnd() }))
        .filter(({ text }) => text),
    ),
    open: scopes.flatMap((scope) =>
      (scope.part.keys.open ?? [])
        .flatMap((text) => fileAt(scope, text, ['open']) ?? [])
        .map((path) => ({ block: scope.ref, path })),
    ),
    warnings: [...memory.checked.warnings, ...warnings],
  };
}

function renamesOf(scope: Scope): NonNullable<Rendering['renames']> {
  return (scope.part.keys.renames ?? []).flatMap(({ from, to }, index) => {
    try {
      return { from: textAt(scope, from, ['renames', index]), to: textAt(scope, to, ['renames', index]) };
    } catch (error) {
      // A hint may be about the files of a block that is not chosen, and use its options.
      if (error instanceof TemplateError) return [];
      throw error;
    }
  });
}

function collect(variables: Variables, { files }: Memory): Map<string, Product> {
  const products = new Map<string, Product>();
  // Files that are remembered from a rendering that was broken off count too, so there is a second meter for all.
  const [measure, measureAll] = [sizeMeter(), sizeMeter()];
  const make = (source: SourceFile, scope: Scope, fills: Fill[]) => productsOf(source, scope, fills, measure);
  files.sweep();
  for (const scope of variables.scopes) {
    for (const made of files.map(scope.part.files, scope, variables, make)) {
      for (const product of made) {
        measureAll(product.entry, product.source.entry, product.source.file);
        const other = products.get(product.path);
        products.set(product.path, other ? settleClash(other, product, scope) : product);
      }
      if (products.size > limits.files) throw new TemplateError(`The template gives more than ${limits.files} files.`);
    }
  }
  return products;
}

function settleClash(other: Product, product: Product, { part }: Scope): Product {
  const { path, entry, source, ref } = product;
  if (other.entry.kind === 'folder' && entry.kind === 'folder') return product;
  // The items of a block share a file that comes out the same for each.
  if (other.source === source && other.ref !== ref && sameEntry(other.entry, entry)) {
    return { ...product, entry: { ...entry, blocks: [...new Set([...other.entry.blocks, ...entry.blocks])] } };
  }
  // A catalog's own file takes the place of one in a catalog that it includes.
  if (!ref && !part.files.includes(other.source)) return product;
  const who = other.ref === ref ? `twice by ${labelOf(ref)}` : `by both ${labelOf(other.ref)} and ${labelOf(ref)}`;
  throw new TemplateError(`The path ${path} is given ${who}.`, {
    where: { file: source.file },
    hint:
      other.source === source
        ? 'Put {{item.name}} or {{each.value}} in its path.'
        : `The other is ${other.source.file}. Let one block own a file, and the others use fills or edits.`,
  });
}

/** Only an empty folder has an entry of its own. */
function dropFilledFolders(tree: Tree): void {
  if (![...tree.values()].some(({ kind }) => kind === 'folder')) return;
  for (const folder of new Set([...tree.keys()].flatMap(parentsOf))) {
    if (tree.get(folder)?.kind === 'folder') tree.delete(folder);
  }
}

/** Whether the check of the paths must come out the same. */
function sameShape(before: Tree, tree: Tree): boolean {
  if (before.size !== tree.size) return false;
  for (const [path, entry] of tree) {
    const old = before.get(path);
    if (old !== entry && (old?.kind !== 'file' || entry.kind !== 'file')) return false;
  }
  return true;
}
