import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hasMarkers, parseMarkers, takeSide, withMarkers } from '../../src/merge/markers.js';

const conflict = { kind: 'conflict', mine: 'm\n', base: 'b\n', template: 't\n' };
const marked = '<<<<<<< yours\nm\n||||||| base\nb\n=======\nt\n>>>>>>> template\n';

test('a conflict shows all three sides', () => {
  expect(withMarkers([{ kind: 'merged', text: 'a\n' }, conflict])).toBe(`a\n${marked}`);
});

test('content that looks like markers comes back as it was', () => {
  const unit = fc.constantFrom('a\n', '\n', '=======\n', '========\n', '<<<<<<< yours\n', '>>>>>>> template\n');
  const text = fc.string({ unit, minLength: 1, maxLength: 4 });
  const property = fc.property(text, text, text, text, (before, mine, base, template) => {
    const regions = [
      { kind: 'merged', text: before },
      { kind: 'conflict', mine, base, template },
    ];
    expect(parseMarkers(withMarkers(regions))).toEqual(regions);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a missing final newline survives the markers', () => {
  const regions = [{ kind: 'conflict', mine: 'm', base: 'b', template: 't' }];
  expect(parseMarkers(withMarkers(regions))).toEqual(regions);
  expect(takeSide(regions, 'both')).toBe('m\nt');
});

test('markers are read with CRLF and without their base part', () => {
  expect(parseMarkers('<<<<<<< yours\r\nm\r\n=======\r\nt\r\n>>>>>>> template\r\n')).toEqual([
    { kind: 'conflict', mine: 'm\r\n', base: '', template: 't\r\n' },
  ]);
});

test('a half-deleted set counts as markers and stays text', () => {
  const half = '<<<<<<< yours\nm\n';
  expect(hasMarkers(half)).toBe(true);
  expect(parseMarkers(half + marked)).toEqual([{ kind: 'merged', text: half }, conflict]);
});

test("headings and git's own markers are not ours", () => {
  const text = 'Heading\n=======\n<<<<<<< HEAD\na\n=======\nb\n>>>>>>> topic\n';
  expect(hasMarkers(text)).toBe(false);
  expect(parseMarkers(text)).toBeUndefined();
});
