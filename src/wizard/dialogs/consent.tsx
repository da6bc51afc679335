import { useMemo, useState } from 'react';
import { type KeyTable, moveKeys } from '../kit/keys.js';
import { type Line, wrap } from '../kit/line.js';
import { inside, Pane } from '../kit/pane.js';
import { Screen, useBody } from '../kit/screen.js';
import { clamp } from '../kit/scroll.js';
import { CONSENT_WARNING, type Code } from './dialog.js';

export interface ConsentProps {
  source: string;
  code: readonly Code[];
  onReply(agreed: boolean): void;
}

/** Shows in full what a template wants to run. Enter is no answer, so that one pressed ahead agrees to nothing. */
export function Consent({ source, code, onReply }: ConsentProps) {
  const body = useBody();
  const { width, height } = inside(body);
  const [scrolled, setScrolled] = useState(0);
  const lines = useMemo(() => codeLines(source, code, width), [source, code, width]);
  const last = lines.length - height;
  const top = clamp(scrolled, 0, last);
  const below = last - top;
  const keys: KeyTable = [
    { keys: ['y', 'Y'], label: 'run it', run: () => onReply(true) },
    { keys: ['n', 'N', 'esc'], label: 'do not run it', run: () => onReply(false) },
    ...moveKeys((by) => setScrolled(clamp(top + by, 0, last)), height - 1, { verb: 'scroll' }),
  ];
  return (
    <Screen header={[{ text: 'Let this template run code?', bold: true }]} keys={keys}>
      <Pane
        {...body}
        focused
        note={[below > 0 && { text: `↓ ${below} more`, tone: 'warning' }]}
        lines={lines.slice(top, top + height)}
        scroll={{ top, total: lines.length }}
      />
    </Screen>
  );
}

function codeLines(source: string, code: readonly Code[], width: number): Line[] {
  return [
    ...wrap(`${source} wants to run what follows.`, width),
    ...wrap(CONSENT_WARNING, width, { tone: 'warning' }),
    ...code.flatMap(({ title, text }): Line[] => [
      '',
      ...wrap(title, width, { bold: true }),
      ...(text ? wrap(text.trimEnd(), width - 2) : []).map((row): Line => [{ text: '│ ', tone: 'muted' }, ...row]),
    ]),
  ];
}
