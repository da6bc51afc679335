import { useState } from 'react';
import { expect, test } from 'vitest';
import { editField, fieldKeys, fieldLines, fieldWith } from '../../../src/wizard/kit/field.js';
import { useTerminal } from '../../../src/wizard/kit/host.js';
import { moveKeys } from '../../../src/wizard/kit/keys.js';
import { textWidth } from '../../../src/wizard/kit/line.js';
import { Menu } from '../../../src/wizard/kit/menu.js';
import { inside, Pane } from '../../../src/wizard/kit/pane.js';
import { Screen, useBody } from '../../../src/wizard/kit/screen.js';
import { renderScreen } from '../../support/screen.js';

function Fruits({ onPick }) {
  const body = useBody();
  const [cursor, setCursor] = useState(0);
  const fruits = ['apple', '梨'.repeat(80), 'plum\u001B[2J'];
  const keys = [
    { keys: ['enter'], label: 'pick', help: 'take this fruit', run: () => onPick(fruits[cursor]) },
    ...moveKeys((by) => setCursor(cursor + by), 5),
  ];
  return (
    <Screen header="Fruits" keys={keys}>
      <Pane {...body} title="果物" focused>
        <Menu items={fruits} cursor={cursor} {...inside(body)} />
      </Pane>
    </Screen>
  );
}

function Note({ start }) {
  const body = useBody();
  const [field, setField] = useState(fieldWith(start));
  return (
    <Screen header="Note" keys={fieldKeys((key) => setField(editField(field, key)))}>
      <Pane {...body} lines={fieldLines(field, inside(body))} />
    </Screen>
  );
}

function Both({ edit }) {
  const { handOver } = useTerminal();
  const [picked, setPicked] = useState();
  const onPick = edit ? (fruit) => handOver(() => edit(fruit)).then(setPicked) : setPicked;
  return picked ? <Note start={picked} /> : <Fruits onPick={onPick} />;
}

test('keys in one chunk each meet the screen that the key before brought', async () => {
  const screen = renderScreen(<Both />);
  await screen.type('jk\r pie?');
  expect(screen.text()).toContain('apple pie?');
});

test('keys typed ahead of an editor wait for the screen after it', async () => {
  const screen = renderScreen(<Both edit={async (fruit) => fruit.toUpperCase()} />);
  await screen.type('\r tart');
  await screen.waitFor('APPLE tart');
});

test('one table gives the footer and the list of keys', async () => {
  const screen = renderScreen(<Both />);
  expect(screen.text()).toContain('enter pick   ? keys');
  await screen.press('?');
  expect(screen.text()).toMatch(/enter +take this fruit/);
  await screen.press('esc', 'down');
  expect(screen.text()).toContain('❯ 梨');
});

test('wide and hostile text stays inside its pane, and the last row stays empty', async () => {
  const screen = renderScreen(<Both />);
  await screen.resize(61, 20);
  const rows = screen.text().split('\n');
  expect(rows).toHaveLength(19);
  expect(rows.slice(1, -1).map(textWidth)).toEqual(Array(17).fill(61));
  expect(screen.text()).toContain('plum␛[2J');
});
