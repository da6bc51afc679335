import { useState } from 'react';
import type { Question } from '../../catalog/question.js';
import { editField, fieldKeys, fieldLines, fieldWith } from '../kit/field.js';
import { type Line, spansOf, wrap } from '../kit/line.js';
import { pointer } from '../kit/menu.js';
import { inside, Pane } from '../kit/pane.js';
import { Screen, useBody } from '../kit/screen.js';

interface SecretProps {
  header: Line;
  question: Question;
  /** Says what is wrong with the answer, if it is not taken. */
  onAnswer(text: string): string | undefined;
  onBack(): void;
}

/** Asks again for a secret that new text needs, since none is stored. */
export function Secret({ header, question, onAnswer, onBack }: SecretProps) {
  const body = useBody();
  const { width } = inside(body);
  const [field, setField] = useState(fieldWith(''));
  const [problem, setProblem] = useState<string>();
  const keys = [
    { keys: ['enter'], label: 'next', run: () => setProblem(onAnswer(field.text)) },
    { keys: ['esc'], label: 'back', help: 'return to the review', run: onBack },
    ...fieldKeys((key) => {
      setField(editField(field, key, false, '\n'));
      setProblem(undefined);
    }),
  ];
  const [typed = ''] = fieldLines(field, { width: width - 2, masked: true });
  const lines = [
    ...wrap(question.prompt, width, { bold: true }),
    [pointer(true), ...spansOf(typed)],
    ...wrap(problem ? `✗ ${problem}` : (question.help ?? ''), width, { tone: problem ? 'bad' : 'muted' }),
    ...wrap(`New text needs ${question.key}, and formwork keeps no secrets.`, width, { tone: 'muted' }),
  ];
  return (
    <Screen header={header} keys={keys}>
      <Pane {...body} focused title="A secret is needed" lines={lines} />
    </Screen>
  );
}
