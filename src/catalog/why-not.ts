import { type Condition, type Facts, holds } from './condition.js';

const either = (names: string[]) => `${names.slice(0, -1).join(', ')}${names.length > 1 ? ' or ' : ''}${names.at(-1)}`;

/** Why a condition that does not hold fails, in words for users. Nothing where it is not made of `has`. */
export function whyNot(condition: Condition, facts: Facts, titleOf: (ref: string) => string): string | undefined {
  const blocksOf = (part: Condition): string[] | undefined => {
    const refs = split(part, '||').map((each) => (each.kind === 'has' ? each.ref : undefined));
    return refs.every((ref) => ref !== undefined) ? refs : undefined;
  };
  const needed: string[] = [];
  const conflicting: string[] = [];
  for (const part of split(condition, '&&').filter((each) => !holds(each, facts))) {
    const refs = blocksOf(part.kind === '!' ? part.operands[0] : part);
    if (!refs) continue;
    if (part.kind === '!') conflicting.push(...refs.filter((ref) => facts.has(ref)).map(titleOf));
    else needed.push(either(refs.map(titleOf)));
  }
  if (conflicting.length > 0) return `Conflicts with ${conflicting.join(' and ')}`;
  const separator = needed.some((text) => text.includes(' or ')) ? ', and ' : ' and ';
  return needed.length > 0 ? `Needs ${needed.join(separator)}` : undefined;
}

function split(condition: Condition, operator: '&&' | '||'): Condition[] {
  return condition.kind === operator ? condition.operands.flatMap((operand) => split(operand, operator)) : [condition];
}
