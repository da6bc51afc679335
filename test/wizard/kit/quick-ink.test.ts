import { styledCharsFromTokens, tokenize } from '@alcalzone/ansi-tokenize';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import Output from '../../../node_modules/ink/build/output.js';
import QuickOutput from '../../../scripts/ink/quick-output.js';
import { styled } from '../../../src/wizard/kit/theme.js';

const span = fc
  .tuple(
    fc.constantFrom('a', 'two words', '語', '─╮', 'e\u0301', '👩‍💻'),
    fc.record({ tone: fc.constantFrom(undefined, 'added', 'muted'), bold: fc.boolean(), inverse: fc.boolean() }),
  )
  .map(([text, style]) => styled(text, style, 'full'));
const piece = fc.record({
  x: fc.constantFrom(0, 1, 20, 40, 58),
  y: fc.nat(6),
  lines: fc.array(fc.array(span, { maxLength: 2 }), { minLength: 1, maxLength: 3 }),
  clip: fc.constantFrom(undefined, undefined, { y1: 1, y2: 4 }, { x1: 0, x2: 30 }),
});

function cells(Kind, pieces) {
  const output = new Kind({ width: 60, height: 6 });
  for (const { x, y, lines, clip } of pieces) {
    if (clip) output.clip(clip);
    output.write(x, y, lines.map((spans) => spans.join('')).join('\n'), { transformers: [] });
    if (clip) output.unclip();
  }
  const rows = output.get().output.split('\n');
  return rows.map((row) =>
    styledCharsFromTokens(tokenize(row)).map(({ value, styles }) => [value, ...styles.map(({ code }) => code).sort()]),
  );
}

test("the quick way to put a frame together gives the same cells as Ink's", () => {
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 4 }), (pieces) => {
      expect(cells(QuickOutput, pieces)).toEqual(cells(Output, pieces));
    }),
    { seed: 1, numRuns: 200 },
  );
});
