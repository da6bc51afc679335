import { useMemo } from 'react';
import { type Line, wrap, wrapSpans } from '../kit/line.js';
import { Page, usePageWidth } from '../kit/page.js';
import { CONSENT_WARNING, type Code } from './dialog.js';

export interface ConsentProps {
  source: string;
  code: readonly Code[];
  onReply(agreed: boolean): void;
}

/** Shows in full what a template wants to run. Enter is no answer, so that one pressed ahead agrees to nothing. */
export function Consent({ source, code, onReply }: ConsentProps) {
  const width = usePageWidth();
  const lines = useMemo(() => codeLines(source, code, width), [source, code, width]);
  const keys = [
    { keys: ['y', 'Y'], label: 'run it', run: () => onReply(true) },
    { keys: ['n', 'N', 'esc'], label: 'do not run it', run: () => onReply(false) },
  ];
  return (
    <Page header={[{ text: 'formwork', bold: true }]} title="Let this template run code?" lines={lines} keys={keys} />
  );
}

function codeLines(source: string, code: readonly Code[], width: number): Line[] {
  const exactly = (text: string, bold: boolean, room: number) =>
    text.split(/\r?\n/).flatMap((line) => wrapSpans([{ text: line, bold }], room));
  return [
    ...wrap(`${source} wants to run what follows.`, width),
    ...wrap(CONSENT_WARNING, width, { tone: 'warning' }),
    ...code.flatMap(({ title, text }): Line[] => [
      '',
      ...exactly(title, true, width),
      ...(text ? exactly(text.trimEnd(), false, width - 2) : []).map(
        (row): Line => [{ text: '│ ', tone: 'muted' }, ...row],
      ),
    ]),
  ];
}
