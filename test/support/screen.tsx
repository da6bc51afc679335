import { stripVTControlCharacters } from 'node:util';
import { render } from 'ink-testing-library';
import { onTestFinished, vi } from 'vitest';
import { createHost } from '../../src/wizard/kit/host.js';
import { mouseOn, pasted, sequenceOf, shows } from './keys.js';

/** Draws a screen with ink-testing-library. `press`, `type` and `paste` resolve once their keys are drawn. */
export function renderScreen(element, { columns = 100, rows = 30, marks } = {}) {
  let size = { columns, rows };
  let failure: unknown;
  const unhandled = [];
  const host = createHost({
    size: () => size,
    marks,
    mouse: true,
    lend: (job) => job(),
    unhandled: (key) => unhandled.push(key.name),
    failed(error) {
      failure = error;
    },
  });
  const app = render(null);
  // The library's own screen is always 100 columns wide.
  Object.defineProperty(app.stdout, 'columns', { get: () => size.columns });
  app.rerender(<host.Provider>{element}</host.Provider>);
  onTestFinished(() => {
    host.keyboard.close();
    app.unmount();
  });
  const text = () => stripVTControlCharacters(app.lastFrame() ?? '');
  const send = async (input) => {
    host.keyboard.feed(input);
    await host.keyboard.idle();
    if (failure) throw failure;
  };
  return {
    text,
    /** With its escape codes. */
    styled: () => app.lastFrame(),
    frames: () => app.frames,
    /** The keys that no table took, such as `ctrl+c`. */
    unhandled,
    type: send,
    paste: (content) => send(pasted(content)),
    click: (target) => send(mouseOn(text(), target)),
    /** Turns the wheel over a text, downwards if `by` is positive. */
    wheel: (target, by) => send(mouseOn(text(), target, by > 0 ? 65 : 64).repeat(Math.abs(by))),
    async press(...keys) {
      for (const key of keys) await send(sequenceOf(key));
    },
    resize(newColumns, newRows) {
      size = { columns: newColumns, rows: newRows };
      return host.redraw();
    },
    /** Takes a text, a pattern or a function of the screen's text. */
    waitFor: (wanted) =>
      vi.waitFor(
        () => {
          if (!shows(text(), wanted)) throw new Error(`The screen does not show ${wanted}:\n${text()}`);
          return text();
        },
        { timeout: 30_000, interval: 5 },
      ),
  };
}
