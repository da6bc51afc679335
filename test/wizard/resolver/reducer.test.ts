import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolutionsOf, warningOf } from '../../../src/wizard/resolver/outcome.js';
import { initialState, reduce } from '../../../src/wizard/resolver/reducer.js';
import { editableText } from '../../../src/wizard/resolver/work.js';
import { binary, byHandConflict, textConflict, twoClashes, wholeConflict } from './conflicts.js';

const take = (side) => ({ kind: 'decide', side });
const after = (files, ...actions) => actions.reduce(reduce, initialState(files));
const resolved = (files, ...actions) => Object.fromEntries(resolutionsOf(after(files, ...actions).works));
const logo = () => wholeConflict('logo.png', 'Both changed it.', { mine: binary(1), template: binary(2) });

test.each([
  [['mine', 'mine'], { kind: 'mine' }],
  [['template', 'template'], { kind: 'template' }],
  [['open', 'open'], { kind: 'markers' }],
  [['template', 'mine'], { kind: 'text', text: 'top\nport = 8080\nmiddle\nmy end\n' }],
  [['mine', 'both'], { kind: 'text', text: 'top\nport = 4000\nmiddle\nmy end\ntheir end\n' }],
  [
    ['template', 'open'],
    {
      kind: 'text',
      text: 'top\nport = 8080\nmiddle\n<<<<<<< yours\nmy end\n||||||| base\nend\n=======\ntheir end\n>>>>>>> template\n',
    },
  ],
])('deciding %j', (sides, resolution) => {
  expect(resolved([twoClashes()], ...sides.map(take))).toEqual({ 'app.ts': resolution });
});

test('a decision moves on to the next undecided conflict, also one that was passed over', () => {
  const files = [twoClashes(), logo()];
  const next = { kind: 'move', by: 1 };
  expect(after(files, next, take('mine')).at).toEqual({ file: 1, clash: 0 });
  expect(after(files, next, take('mine'), take('mine')).at).toEqual({ file: 0, clash: 0 });
});

test('a side that a conflict does not have is refused in words', () => {
  expect(after([logo()], take('both'))).toMatchObject({ message: 'Only one side can be had here.', history: [] });
  expect(after([byHandConflict('a.ts', 'a\n', 'b\n')], take('template')).message).toContain('e opens the file');
});

test('the editor gets decisions as text, and markers that it leaves are conflicts again', () => {
  const text = editableText(after([twoClashes()], take('template')).works[0]);
  expect(text).toMatch(/^top\nport = 8080\nmiddle\n<{7} yours\n/);

  const edited = { kind: 'edited', text: text.replace('top', 'TOP') };
  expect(resolved([twoClashes()], take('template'), edited, take('mine'))).toEqual({
    'app.ts': { kind: 'text', text: 'TOP\nport = 8080\nmiddle\nmy end\n' },
  });
});

test('a whole-file side replaces an edit, and undo brings the edit back', () => {
  const steps = [
    { kind: 'edited', text: 'all mine\n' },
    { kind: 'decide-file', side: 'template' },
  ];
  expect(resolved([twoClashes()], ...steps)).toEqual({ 'app.ts': { kind: 'template' } });
  expect(resolved([twoClashes()], ...steps, { kind: 'undo' })).toEqual({
    'app.ts': { kind: 'text', text: 'all mine\n' },
  });
});

test('a result that does not parse, or has half a set of markers, gets a warning', () => {
  const json = textConflict('package.json', '{\n', ['  "a": 2\n', '  "a": 1\n', '  "a": 3\n'], '}\n');
  const warning = (...actions) => warningOf(after([json], ...actions).works[0]);
  expect(warning(take('both'))).toMatch(/^The result does not parse at line \d/);
  expect(warning(take('mine'))).toBeUndefined();
  expect(warning(take('open'))).toBeUndefined();
  expect(warning({ kind: 'edited', text: '{}\n>>>>>>> template\n' })).toContain('stays open');
});

test('any keys leave the cursor on a conflict, and undoing them all restores the start', () => {
  const files = [twoClashes(), logo(), byHandConflict('b.ts', 'a\n', 'b\n')];
  const side = fc.constantFrom('mine', 'template', 'both', 'open');
  const action = fc.oneof(
    fc.record({ kind: fc.constantFrom('decide', 'decide-file'), side }),
    fc.record({ kind: fc.constantFrom('move', 'move-file'), by: fc.constantFrom(1, -1) }),
    fc.record({ kind: fc.constant('edited'), text: fc.constantFrom('x\n', twoClashes().marked) }),
    fc.constant({ kind: 'undo' }),
  );
  const holds = (actions) => {
    const state = after(files, ...actions);
    expect(state.at.clash).toBeLessThan(Math.max(1, state.works[state.at.file].sides.length));
    const undone = actions.reduce((each) => reduce(each, { kind: 'undo' }), state);
    expect(undone.works).toEqual(initialState(files).works);
  };
  fc.assert(fc.property(fc.array(action, { maxLength: 20, size: 'max' }), holds), { seed: 1, numRuns: 200 });
});
