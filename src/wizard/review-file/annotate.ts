import type { Mistake } from './parse.js';
import { comment } from './write.js';

const SIGN = 'ERROR: ';

/** The user's text without the comments that `annotate` put in. */
export function withoutAnnotations(text: string): string {
  return text
    .split('\n')
    .filter((line) => !line.startsWith(`# ${SIGN}`))
    .join('\n');
}

/** The same text with each mistake as a comment above its line, and the mistakes with their lines in that text. */
export function annotate(text: string, mistakes: Mistake[]): { text: string; mistakes: Mistake[] } {
  const byLine = new Map<number | undefined, string[]>();
  for (const { line, message } of mistakes) byLine.set(line, [...(byLine.get(line) ?? []), message]);
  const lines: string[] = [];
  const moved: Mistake[] = [];
  const note = (messages: string[]) => {
    for (const line of messages.flatMap((message) => message.split(/[\r\n\u2028\u2029]+/)))
      lines.push(comment(SIGN + line));
  };

  // The editor opens at the top, from where the first mistake may be out of sight.
  const count = mistakes.length === 1 ? 'One thing needs' : `${mistakes.length} things need`;
  const general = byLine.get(undefined) ?? [];
  note([`${count} mending, marked like this line. To cancel, empty the file.`, ...general]);
  for (const message of general) moved.push({ message });
  for (const [index, line] of text.split('\n').entries()) {
    if (line.startsWith(`# ${SIGN}`)) continue;
    const messages = byLine.get(index + 1) ?? [];
    note(messages);
    lines.push(line);
    for (const message of messages) moved.push({ line: lines.length, message });
  }
  return { text: lines.join('\n'), mistakes: moved };
}

/** Puts sections in after a line, which counts from 1. */
export function insertAfter(text: string, line: number, sections: string[]): string {
  return text
    .split('\n')
    .toSpliced(line, 0, ...sections.flatMap((section) => ['', section]))
    .join('\n');
}
