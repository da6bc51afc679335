import { useEffect, useMemo, useReducer } from 'react';
import type { DiffLine } from '../../merge/diff.js';
import type { Span } from '../kit/line.js';
import { colourDepth } from '../kit/theme.js';
import { languageOf, loadColours } from './syntax.js';

/** Colouring waits for a pause in the keys. */
const PAUSE_MS = 120;
/** Lines above the visible ones that are read too, to know whether those begin inside a comment or string. */
const LEAD = 80;
/** Grammars are regular expressions, which a very long line can stall. */
const LONGEST = 400;

/** Syntax colours for the visible lines. They are kept by a line's text, so an edit elsewhere does not flicker. */
export function useColours(path: string, lines: DiffLine[], top: number, height: number) {
  const files = useMemo(() => new Map<string, Map<string, Span[]>>(), []);
  const [, coloured] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    const language = colourDepth(process.env) === 'none' ? undefined : languageOf(path);
    const kept = ({ kind, text }: DiffLine) => kind !== 'removed' && text.length <= LONGEST;
    const known = files.get(path) ?? new Map<string, Span[]>();
    if (!language || lines.slice(top, top + height).every((line) => !kept(line) || known.has(line.text))) return;
    let wanted = true;
    const timer = setTimeout(async () => {
      // Colours are an ornament: a file is still shown if they cannot be loaded.
      const colour = await loadColours(language).catch(() => undefined);
      if (!wanted || !colour) return;
      const texts = lines
        .slice(Math.max(0, top - LEAD), top + 2 * height)
        .filter(kept)
        .map(({ text }) => text);
      for (const [index, spans] of colour(texts).entries()) known.set(texts[index] ?? '', spans);
      files.set(path, known);
      coloured();
    }, PAUSE_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  });
  return (text: string) => files.get(path)?.get(text);
}
