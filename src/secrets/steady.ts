import type { Drawn, Rendering } from '../catalog/catalog.js';
import { DRAWN_PLACEHOLDER, PLACEHOLDER, placeholderFor } from '../catalog/secret.js';
import { mapStrings } from '../tree/data.js';
import { textOf } from '../tree/text.js';
import { sameContent, type Tree } from '../tree/tree.js';
import { valuesIn } from './lines.js';
import { reviseTree, SHORTEST_KEY } from './veil.js';

const linesWithDraws = (text = '') => text.split('\n').filter((line) => line.match(DRAWN_PLACEHOLDER));
const shapeOf = (line: string) => line.replace(PLACEHOLDER, '\0');

/**
 * Gives random text the placeholders that the base has for it. A key is then the same key after the template has drawn
 * another before it, or has renamed its file.
 */
export function withBasePlaceholders(rendering: Rendering, { samples, draw }: Drawn, base: Tree): Rendering {
  const gone = [...base.keys()].filter((path) => !rendering.tree.has(path));
  const names = new Map<string, string>();
  const taken = new Set<string>();
  for (const [path, entry] of rendering.tree) {
    const lines = linesWithDraws(textOf(entry)?.text);
    if (lines.length === 0) continue;
    const old = (base.has(path) ? [path] : gone).flatMap((each) => linesWithDraws(textOf(base.get(each))?.text));
    for (const [line, twin] of paired(lines, old)) {
      const theirs = twin.match(PLACEHOLDER) ?? [];
      line.match(PLACEHOLDER)?.forEach((ours, at) => {
        const name = theirs[at];
        if (!samples.has(ours) || names.has(ours) || !name?.match(DRAWN_PLACEHOLDER) || taken.has(name)) return;
        names.set(ours, name);
        taken.add(name);
      });
    }
  }
  for (const ours of samples.keys()) {
    if (names.has(ours)) continue;
    let name = ours;
    while (taken.has(name)) name = placeholderFor(name, 'random');
    names.set(ours, name);
    taken.add(name);
  }
  if ([...names].every(([ours, name]) => ours === name)) return rendering;

  const rename = (text: string) => text.replace(DRAWN_PLACEHOLDER, (each) => names.get(each) ?? each);
  const renamed = (values: Map<string, string>) => new Map([...values].map(([each, value]) => [rename(each), value]));
  const { tasks, notes, edits } = rendering;
  return {
    ...rendering,
    ...mapStrings({ tasks, notes, edits }, rename),
    tree: reviseTree(rendering.tree, rename),
    drawn: {
      samples: renamed(samples),
      draw(seed, known) {
        const ours = [...names].flatMap(([each, name]) =>
          known.has(name) ? [[each, known.get(name) ?? ''] as const] : [],
        );
        return renamed(draw(seed, new Map(ours)));
      },
    },
  };
}

/** Each line with the old one that is the same but for its placeholders, or else with one that shares a word. */
function paired(lines: string[], old: string[]): [line: string, twin: string][] {
  const wordsOf = (line: string): string[] =>
    shapeOf(line)
      .toLowerCase()
      .match(/[a-z]{3,}/g) ?? [];
  const tests = [
    (line: string, twin: string) => shapeOf(line) === shapeOf(twin),
    (line: string, twin: string) => wordsOf(line).some((word) => wordsOf(twin).includes(word)),
  ];
  const twins = new Map<number, string>();
  const free = [...old];
  for (const fits of tests) {
    for (const [at, line] of lines.entries()) {
      const index = twins.has(at) ? -1 : free.findIndex((twin) => fits(line, twin));
      if (index >= 0) twins.set(at, free.splice(index, 1).join(''));
    }
  }
  return [...twins].map(([at, twin]) => [lines[at] ?? '', twin]);
}

/** Puts placeholders in a base that holds random text itself, and says which keys it held, by path. */
export function veilBase(base: Tree, tree: Tree, { samples }: Drawn): { tree: Tree; keys: Map<string, string[]> } {
  const keys = new Map<string, string[]>();
  const long = [...samples].filter(([, sample]) => sample.length >= SHORTEST_KEY);
  const revise = (text: string, path: string) => {
    const found = long.filter(([, sample]) => text.includes(sample));
    const held = found.map(([, sample]) => sample);
    const wanted = linesWithDraws(textOf(tree.get(path))?.text);
    const lines = text.split('\n').map((line) => {
      // By its line first: where the template now draws in another order, the same text is another key's.
      for (const [index, hidden] of wanted.entries()) {
        const values = [...(valuesIn(hidden, line) ?? [])].filter(([each]) => samples.has(each));
        const alike = ([each, value]: [string, string]) =>
          value === samples.get(each) || (value.length >= SHORTEST_KEY && value.length === samples.get(each)?.length);
        if (values.length === 0 || !values.every(alike)) continue;
        held.push(...values.flatMap(([, value]) => (value.length >= SHORTEST_KEY ? value : [])));
        return wanted.splice(index, 1).join('');
      }
      return found.reduce((rest, [placeholder, sample]) => rest.replaceAll(sample, placeholder), line);
    });
    if (held.length > 0) keys.set(path, held);
    return lines.join('\n');
  };
  return { tree: reviseTree(base, revise, (path, entry) => !sameContent(entry, tree.get(path))), keys };
}
