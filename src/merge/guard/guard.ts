import { formatOf } from '../formats/format-of.js';
import { keyedProblem } from '../keys/guard.js';
import { withPlainEnds } from '../line-ends.js';
import { eachSide, type Sides } from '../regions.js';
import type { Problem } from '../syntax/read.js';
import { profileOf } from '../tokens/profiles.js';
import { sourceOf } from '../tokens/source.js';
import { linesOnce } from './lines.js';
import { membersOf } from './members.js';
import { namesOf } from './names.js';
import { syntaxFaults } from './syntax.js';

/**
 * Why a merged or wired text is wrong, if it is: it no longer parses, it holds something twice that each side has
 * once, it uses a name that it no longer imports, or its data is not the merge of the sides' data. A fault that a side already has is not the result's.
 * For an edit of one text, that text is all three sides.
 */
export function guardProblem(path: string, sides: Sides<string>, result: string): Problem | undefined {
  return guardOf(path, eachSide(sides, withPlainEnds))(withPlainEnds(result));
}

/** As `guardProblem`, for several results of texts with plain line ends. The sides are read once, and only if need be. */
export function guardOf(path: string, sides: Sides<string>): (result: string) => Problem | undefined {
  if (formatOf(path, sides.mine)) {
    return (result) => {
      const message = keyedProblem(path, sides, result);
      return message === undefined ? undefined : { message };
    };
  }
  const { name: profile, language } = profileOf(path);
  const isCode = language !== undefined || profile === 'css';
  const faultsOf = remembered((text) => syntaxFaults(path, text, () => sourceFor(text).tokens));
  const sourceFor = remembered((text) => sourceOf(path, text));
  const members = remembered((text) => (isCode ? membersOf(path, sourceFor(text)) : linesOnce(path, text)));
  const names = remembered((text) => namesOf(path, sourceFor(text)));

  function newFault(result: string) {
    const faults = faultsOf(result);
    if (faults.length === 0) return undefined;
    const [mine, template] = [faultsOf(sides.mine), faultsOf(sides.template)];
    const known = [...mine, ...template];
    if (known.some((fault) => fault.isFatal)) return undefined;
    // A parser may refuse what is valid, so only a rise in the number of faults counts.
    const shared = known.length === 0 ? 0 : Math.min(mine.length, template.length, faultsOf(sides.base).length);
    if (faults.length <= known.length - shared && !faults[0]?.isFatal) return undefined;
    return faults.find(({ message }) => !known.some((fault) => fault.message === message)) ?? faults[0];
  }

  function newDouble(result: string) {
    for (const [id, { name, offset, isDoubled }] of members(result)) {
      if (isDoubled && [sides.mine, sides.template].every((side) => members(side).get(id)?.isDoubled === false)) {
        return { message: `${name.length > 60 ? `${name.slice(0, 59)}…` : name} would be there twice.`, offset };
      }
    }
    return undefined;
  }

  /** One side took out an import or a definition, and the other began to use it. */
  function newOrphan(result: string) {
    const [mine, template] = [names(sides.mine), names(sides.template)];
    for (const [name, offset] of names(result).free) {
      const wasBound = mine.bound.has(name) || template.bound.has(name);
      if (wasBound && !mine.free.has(name) && !template.free.has(name)) {
        return { message: `${name} would be used, but no longer imported or defined.`, offset };
      }
    }
    return undefined;
  }

  return (result) => {
    if (result === sides.mine || result === sides.template) return undefined;
    const fault = newFault(result) ?? newDouble(result) ?? (language?.family && newOrphan(result));
    return fault && { message: fault.message, line: result.slice(0, fault.offset).split('\n').length };
  };
}

function remembered<T>(read: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    if (!known.has(text)) known.set(text, read(text));
    return known.get(text) as T;
  };
}
