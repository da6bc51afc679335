import { basename } from 'node:path';
import type { Catalog, Input, Rendering } from '../../catalog/catalog.js';
import { holdsPlaceholder } from '../../catalog/secret.js';
import { withBasePlaceholders } from '../../secrets/steady.js';
import type { Rehearsals } from '../../tasks/rehearsal.js';
import { textOf } from '../../tree/text.js';
import { carryEffects, type Effects, effectsBetween } from './carry.js';
import { afterTries } from './rehearsed.js';

export interface Rehearsing {
  rehearsals: Rehearsals;
  /** Whether the user has agreed to this rendering's hooks. */
  mayTry(rendering: Rendering): boolean;
  /** What the hooks did when the project was last rendered. */
  last?: Effects;
}

/** A catalog that renders the project as its hooks leave it. Where they cannot be tried, what they last did is done again. */
export function withHooks(catalog: Catalog, { rehearsals, mayTry, last }: Rehearsing): Catalog {
  let latest = last;

  function render(input: Input): Rendering {
    const plain = catalog.render(input);
    const hooks = plain.tasks.filter(({ hook }) => hook);
    if (input.hooks === 'off') return plain;
    if (!mayTry(plain)) return last ? repeating(plain, last, 'they run only with your consent (--trust)') : plain;

    const { frozen, run } = input;
    const trial = { hooks, tree: plain.tree, name: basename(frozen.name) || 'project', now: frozen.date };
    const tried = input.hooks === 'hurried' ? rehearsals.resultSoon(trial) : rehearsals.result(trial);
    // Until the rehearsal is done, the one before it keeps files from coming and going with each key.
    if (tried instanceof Promise) return { ...(latest ? repeating(plain, latest) : plain), outdated: tried };

    const another = () => rehearsals.another(trial, run?.root ?? '.');
    const result = 'tries' in tried ? afterTries(plain, tried.tries, another) : tried;
    if ('stopped' in result) {
      const warning = `The preview cannot show what the hooks do: ${result.stopped}.`;
      if (last) return repeating(plain, last, result.stopped);
      return input.run?.operation === 'create' ? { ...plain, warnings: [...plain.warnings, warning] } : plain;
    }
    const known = (last ?? latest)?.tree;
    const steady = result.drawn && known ? withBasePlaceholders(result, result.drawn, known) : result;
    latest = effectsBetween(plain.tree, steady.tree);
    // A program that was not started may still change files in the real run.
    const reshapes = 'programs' in tried && tried.programs.length > 0;
    const tasks = steady.tasks.map((task) => ({ ...task, reshapes: task.reshapes && reshapes }));
    return { ...steady, tasks, hooked: { found: plain, before: latest.before } };
  }

  return { ...catalog, render };
}

function repeating(plain: Rendering, effects: Effects, why?: string): Rendering {
  const { tree, before, stuck } = carryEffects(effects, plain.tree);
  const warnings = [
    `The hooks were not tried, since ${why}. What they did last time holds, even if they would now add or remove other files.`,
    ...stuck.map(
      (path) => `${path}: the template's change waits until the hooks are tried, since they change the same lines.`,
    ),
  ];
  const hasOwnText = [...before.keys()].some((path) => holdsPlaceholder(textOf(tree.get(path))?.text ?? ''));
  return {
    ...plain,
    tree,
    hooked: { found: plain, before },
    drawn: plain.drawn ?? (hasOwnText ? { samples: new Map(), draw: () => new Map() } : undefined),
    warnings: [...plain.warnings, ...(why ? warnings : [])],
  };
}
