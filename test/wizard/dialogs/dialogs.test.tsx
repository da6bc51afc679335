import { expect, test, vi } from 'vitest';
import { Consent } from '../../../src/wizard/dialogs/consent.js';
import { Picker } from '../../../src/wizard/dialogs/picker.js';
import { renderScreen } from '../../support/screen.js';

function picker(items) {
  const [onChoose, onCancel] = [vi.fn(), vi.fn()];
  const element = <Picker title="Which one?" items={items} onChoose={onChoose} onCancel={onCancel} />;
  return { ...renderScreen(element, { columns: 60, rows: 20 }), onChoose, onCancel };
}

test('typing narrows the list, and the choice is an index into the whole of it', async () => {
  const screen = picker([{ label: 'web', description: 'Talks to an API' }, { label: 'cli' }, { label: 'api' }]);
  await screen.type('API');
  expect(screen.text()).toMatch(/❯ api.*web/s);
  expect(screen.text()).not.toContain('cli');
  await screen.press('enter');
  expect(screen.onChoose).toHaveBeenCalledExactlyOnceWith(2);
});

test('an unavailable item says why, and cannot be chosen', async () => {
  const screen = picker([{ label: 'mac', unavailable: 'needs macOS' }, { label: 'any' }]);
  expect(screen.text()).toContain('❯ any');
  await screen.press('up', 'enter');
  expect(screen.text()).toContain('Not available: needs macOS');
  expect(screen.onChoose).not.toHaveBeenCalled();
});

test('esc clears a search before it cancels', async () => {
  const screen = picker([{ label: 'web' }]);
  await screen.press('z', 'enter');
  expect(screen.text()).toContain('Nothing matches.');
  await screen.press('esc');
  expect(screen.text()).toContain('❯ web');
  expect(screen.onCancel).not.toHaveBeenCalled();
  await screen.press('esc');
  expect(screen.onCancel).toHaveBeenCalledOnce();
});

test('a long list follows its cursor', async () => {
  const screen = picker(Array.from({ length: 500 }, (_, index) => ({ label: `item ${index}` })));
  await screen.press('pagedown', 'pagedown', 'pagedown', 'down');
  const [, index] = /❯ item (\d+)/.exec(screen.text());
  await screen.press('enter');
  expect(Number(index)).toBeGreaterThan(20);
  expect(screen.onChoose).toHaveBeenCalledWith(Number(index));
});

test('consent shows all of the code, and enter is no answer', async () => {
  const onReply = vi.fn();
  const text = `${'print(1)\n'.repeat(60)}${'x'.repeat(100)}END\u001B[8m`;
  const element = <Consent source="gh:acme/shop" code={[{ title: 'hooks/post.py', text }]} onReply={onReply} />;
  const screen = renderScreen(element, { columns: 60, rows: 20 });
  expect(screen.text()).toMatch(/gh:acme\/shop.*hooks\/post\.py.*↓ \d+ more/s);

  await screen.press('enter', 'end');
  expect(screen.text()).toContain('END␛[8m');
  expect(onReply).not.toHaveBeenCalled();
  await screen.press('n', 'y');
  expect(onReply.mock.calls).toEqual([[false], [true]]);
});

test('a click goes to an item and shows all of its text, and a second one chooses it', async () => {
  const screen = picker([{ label: 'web' }, { label: 'cli', description: `${'word '.repeat(70)}end` }]);
  await screen.click('cli');
  expect(screen.text()).toContain('word end');
  expect(screen.onChoose).not.toHaveBeenCalled();
  await screen.click('cli');
  expect(screen.onChoose).toHaveBeenCalledExactlyOnceWith(1);
});
