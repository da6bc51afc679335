import type { Program } from './ast.js';

/** The variables that a template reads and nowhere sets, in any branch. */
export function freeNames({ body }: Program): Set<string> {
  const [read, set] = [new Set<string>(), new Set<unknown>()];
  const pending: unknown[] = [body];
  for (const node of pending) {
    if (typeof node !== 'object' || node === null) continue;
    const { kind, name, target, as } = node as Record<string, unknown>;
    if (kind === 'constant') continue;
    if (typeof name === 'string' && kind === 'name') read.add(name);
    // Macros and their parameters have no kind.
    else if ((kind === undefined && !('args' in node)) || kind === 'yield') set.add(name);
    for (const each of [target, as].flat(3)) set.add(each);
    for (const child of Object.values(node)) pending.push(child);
  }
  return new Set([...read].filter((name) => !set.has(name)));
}
