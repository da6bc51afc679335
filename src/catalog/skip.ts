import { isWithin } from '../tree/paths.js';
import type { Rendering } from './catalog.js';

export function withoutSkipped(rendering: Rendering, skip: readonly string[]): Rendering {
  if (skip.length === 0) return rendering;
  const tree = new Map([...rendering.tree].filter(([path]) => !isSkipped(path, skip)));
  return { ...rendering, tree, edits: rendering.edits.filter(({ path }) => !isSkipped(path, skip)) };
}

export function isSkipped(path: string, skip: readonly string[]): boolean {
  return skip.some((skipped) => isWithin(path, skipped));
}
