import { fail, spend } from '../budget.js';
import { equal, truthy } from '../compare.js';
import { iterate } from '../python/iterate.js';
import { define } from '../signature.js';
import type { ForLoop } from '../syntax/ast.js';
import { HostObject, type Value } from '../values.js';
import { assign } from './assign.js';
import { evaluate } from './evaluate.js';
import { captured, inner } from './frame.js';
import type { Frame, Jump } from './render.js';

export function runLoop(node: ForLoop, source: Value, frame: Frame, depth = 1): Jump {
  const turns = new Turns(node, iterate(source), frame);
  const loop = loopObject(turns, node, frame, depth);
  let finishedOne = false;
  for (let item = turns.at(0); item !== undefined; item = turns.at(++turns.index)) {
    spend(1);
    const body = inner(frame);
    assign(node.target, item, body);
    body.scope.set('loop', loop);
    const jump = frame.run.setup.execute(node.body, body);
    if (jump === 'break') break;
    // Jinja counts only a turn that reaches the end of the body.
    finishedOne ||= !jump;
  }
  return finishedOne ? undefined : frame.run.setup.execute(node.otherwise, inner(frame));
}

/** The items that pass a loop's `if`. Each is tested as late as possible, since the body may change the outcome. */
class Turns {
  index = 0;
  readonly #passed: Value[] = [];
  #tested = 0;

  constructor(
    private readonly node: ForLoop,
    private readonly items: readonly Value[],
    private readonly frame: Frame,
  ) {}

  at(index: number): Value | undefined {
    const { test, target } = this.node;
    if (!test) return this.items[index];
    while (this.#passed.length <= index && this.#tested < this.items.length) {
      spend(1);
      const item = this.items[this.#tested++] as Value;
      const trial = inner(this.frame);
      assign(target, item, trial);
      if (truthy(evaluate(test, trial))) this.#passed.push(item);
    }
    return this.#passed[index];
  }

  get length(): number {
    this.at(Number.POSITIVE_INFINITY);
    return (this.node.test ? this.#passed : this.items).length;
  }
}

function loopObject(turns: Turns, node: ForLoop, frame: Frame, depth: number): HostObject {
  let lastSeen: Value | undefined;
  const neighbour = (step: number, which: string) => {
    const item = turns.at(turns.index + step);
    return item === undefined ? frame.run.missing(`There is no ${which} item.`) : item;
  };
  const attributes = (name: string): Value | undefined => {
    switch (name) {
      case 'index':
        return turns.index + 1;
      case 'index0':
        return turns.index;
      case 'revindex':
        return turns.length - turns.index;
      case 'revindex0':
        return turns.length - turns.index - 1;
      case 'first':
        return turns.index === 0;
      case 'last':
        return turns.at(turns.index + 1) === undefined;
      case 'length':
        return turns.length;
      case 'depth':
        return depth;
      case 'depth0':
        return depth - 1;
      case 'previtem':
        return neighbour(-1, 'previous');
      case 'nextitem':
        return neighbour(1, 'next');
      case 'cycle':
        return define('*items', (given) => {
          const items = iterate(given);
          return items.length > 0
            ? (items[turns.index % items.length] as Value)
            : fail('There is nothing to cycle through.');
        });
      case 'changed':
        return define('*values', (values) => {
          const changed = lastSeen === undefined || !equal(lastSeen, values);
          lastSeen = values;
          return changed;
        });
      default:
        return undefined;
    }
  };
  const call = define('items', (items) => {
    if (!node.recursive) fail('Only a loop that is marked "recursive" can be called.');
    const nested = inner(frame, { text: '' });
    frame.run.deeper(() => runLoop(node, items, nested, depth + 1));
    return captured(nested);
  });
  const repr = () => `<LoopContext ${turns.index + 1}/${turns.length}>`;
  return new HostObject({ type: 'loop', attributes, call, repr, length: () => turns.length });
}
