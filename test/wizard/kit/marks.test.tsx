import { stripVTControlCharacters } from 'node:util';
import { Box } from 'ink';
import { expect, test } from 'vitest';
import { createMarks } from '../../../src/wizard/kit/marks.js';
import { Menu } from '../../../src/wizard/kit/menu.js';
import { Lines, Pane } from '../../../src/wizard/kit/pane.js';
import { renderScreen } from '../../support/screen.js';

const TEXTS = ['plain', '', '語の幅', 'e\u0301 👩‍💻', 'far too long for a pane of this width', '  indented'];
const lines = Array.from({ length: 70 }, (_, row) => [{ text: TEXTS[row % TEXTS.length], tone: 'added' }, '!']);

test.each([8, 64])("marks give the screen that Ink's own text gives, in panes %i high", (height) => {
  const screen = (
    <Box>
      <Pane width={24} height={height} title="題" lines={lines.slice(0, 2)} scroll={{ top: 3, total: 200 }}>
        <Lines width={20} lines={lines} />
      </Pane>
      <Pane width={30} height={height} focused>
        <Menu items={lines} cursor={2} width={26} height={height - 2} />
      </Pane>
    </Box>
  );
  const marks = createMarks();
  const marked = renderScreen(screen, { marks }).frames();
  const plain = renderScreen(screen).text();

  // Rows wait for the frame that they were laid out in, so the empty frame before it is left out.
  const filled = marks.fill(marked.find((frame) => frame.trim()));

  expect(plain).toContain('語の幅!');
  expect(stripVTControlCharacters(filled.join('\n'))).toBe(plain);
});
