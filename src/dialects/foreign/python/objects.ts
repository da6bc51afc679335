import type { Variables } from '../../../jinja/types.js';
import { Callable, Dict, type Frozen, HostObject, type Named, type Run, type Value } from '../../../jinja/values.js';
import { allOf } from './context-hooks.js';
import type { Converse } from './conversation.js';
import { fromWire, type Remote, toWire, type Wire } from './wire.js';

/** Lets templates use Python's functions and objects. `present` is the render under way. */
export function pythonObjects(converse: Converse, present: { variables: Variables; time: Frozen }) {
  const read = (wire: Wire): Value => fromWire(wire, reach);

  function call(what: string, callee: Wire, args: Value[], named: Named, run: Run): Value {
    const request = {
      do: 'call',
      function: callee,
      args: toWire(args),
      named: toWire(new Dict(named)),
      variables: (callee as Remote).passed === 'context' ? toWire(allOf(present.variables)) : undefined,
    };
    const ask = (seed?: string) =>
      converse<{ value: Wire; changedArgs: Wire[] | null }>(what, { ...request, seed }, run.frozen);
    // A function that draws random values gets them from the render, so that each call has its own and keeps them.
    const plain = ask();
    const { value, changedArgs } = plain.drew ? ask(Buffer.from(run.randomBytes(32)).toString('hex')) : plain;
    changedArgs?.forEach((changed, index) => {
      changeInPlace(args[index], read(changed));
    });
    return read(value);
  }

  function reach(remote: Remote): HostObject {
    const { type, able } = remote;
    const what = `a ${type} of an extension`;
    const use = (how: string, ...args: Wire[]) =>
      read(converse<{ value: Wire }>(what, { do: 'use', how, args }, present.time).value);
    const find = (how: string, key: Value) => (use(how, remote, toWire(key)) as Value[])[0];
    return new HostObject({
      type,
      // As in Jinja's sandbox. Through these names a template could reach all of Python, with code that nobody saw.
      attributes: (name) => (name.startsWith('_') ? undefined : find('attribute', name)),
      item: (key) => find('item', key),
      call: able.includes('call') ? new Callable((...given) => call(what, remote, ...given)) : undefined,
      iterate: able.includes('iter') ? () => use('list', remote) as Value[] : undefined,
      length: able.includes('len') ? () => use('len', remote) as number : undefined,
      contains: able.includes('contains') ? (item) => use('contains', remote, toWire(item)) === true : undefined,
      operate: (sign, other, reversed) =>
        use('operate', sign, ...(reversed ? [toWire(other), remote] : [remote, toWire(other)])),
      truthy: () => use('bool', remote) === true,
      str: () => use('str', remote) as string,
      repr: () => use('repr', remote) as string,
    });
  }

  return { read, call };
}

function changeInPlace(given: Value | undefined, changed: Value): void {
  if (Array.isArray(given) && Array.isArray(changed)) given.splice(0, given.length, ...changed);
  if (!(given instanceof Dict && changed instanceof Dict)) return;
  for (const key of given.keys()) if (!changed.has(key)) given.delete(key);
  for (const [key, value] of changed.entries()) given.set(key, value);
}
