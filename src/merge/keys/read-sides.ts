import type { Format } from '../formats/format.js';
import type { Sides } from '../regions.js';
import { fold } from '../syntax/fold.js';
import type { Node } from '../syntax/nodes.js';
import { type Reading, read } from '../syntax/read.js';
import type { Versions } from './pass.js';

/** The sides of a merge as trees. Of a long file they may lack what no side touched. */
export interface ReadSides {
  format: Format;
  texts: Sides<string>;
  /** Missing if the base is not empty and cannot be read. */
  roots?: Versions<Node>;
  /** The result that was given to be checked. */
  result?: Reading;
  /** What is wrong with a text of the merge's. A fault that a side already has does not count. */
  faultOf(reading: Reading): string | undefined;
  /** Puts back what was left out. Gives `undefined` if the text has no place for some of it. */
  unfold(text: string): string | undefined;
}

/** Gives `undefined` unless both the user's text and the template's can be read. */
export function readSides(format: Format, texts: Sides<string>, result?: string, whole = false): ReadSides | undefined {
  const shared = format.asStream?.([texts.base, texts.mine, texts.template]) ?? format;
  const folded = whole || !format.folding ? undefined : fold(format.folding, texts, result);
  const quick = folded && readTexts(shared, folded.texts, folded.result);
  if (quick?.roots) return { ...quick, unfold: folded?.unfold ?? quick.unfold };
  return readTexts(shared, texts, result);
}

function readTexts(format: Format, texts: Sides<string>, result: string | undefined): ReadSides | undefined {
  const mine = read(format, texts.mine);
  const template = mine.root && read(format, texts.template);
  if (!mine.root || !template?.root) return undefined;
  const base = texts.base.trim() ? read(format, texts.base) : undefined;
  return {
    format,
    texts,
    roots: base && !base.root ? undefined : { base: base?.root, mine: mine.root, template: template.root },
    result: result === undefined ? undefined : read(format, result),
    faultOf({ root, problem, repeats }) {
      if (!root || (problem && !mine.problem && !template.problem)) return problem?.message;
      const key = [...repeats.keys()].find((each) => !mine.repeats.has(each) && !template.repeats.has(each));
      return key === undefined ? undefined : `The key ${key} is given twice.`;
    },
    unfold: (text) => text,
  };
}
