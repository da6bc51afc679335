import type { Question } from '../../catalog/question.js';
import { MASK } from '../../catalog/secret.js';
import type { Data, DataMap } from '../../tree/data.js';
import { suggest } from '../../tree/nearest.js';
import { BAD_STRING, type Command, type Mistake, type SetCommand, unquote } from './parse.js';

/** What the file says of the answers. */
export interface Settings {
  /** By key, the value of each `set` line as it was written. */
  written: Map<string, string>;
  /** By key, the line that counts. */
  lines: Map<string, SetCommand>;
  /** The lines that the user changed or added. */
  changed: SetCommand[];
  mistakes: Mistake[];
}

export function readSettings(writtenCommands: Command[], saved: Command[]): Settings {
  const written = new Map<string, string>();
  for (const command of writtenCommands) if (command.verb === 'set') written.set(command.key, command.value);
  const isChanged = ({ key, value }: SetCommand) => written.get(key) !== value;
  const lines = new Map<string, SetCommand>();
  const mistakes: Mistake[] = [];
  for (const command of saved) {
    if (command.verb !== 'set') continue;
    const earlier = lines.get(command.key);
    if (!earlier || !isChanged(earlier)) lines.set(command.key, command);
    else if (isChanged(command) && command.value !== earlier.value) {
      mistakes.push({ line: command.line, message: `"${command.key}" is set twice. Keep one of the two lines.` });
    }
  }
  return { written, lines, changed: [...lines.values()].filter(isChanged), mistakes };
}

/** The answers with the user's changes. `questions` tell which values are data, whose quotes are their own. */
export function applySettings(answers: DataMap, { written, lines, changed }: Settings, questions: Question[]): DataMap {
  const result = new Map<string, Data>(Object.entries(answers));
  for (const key of written.keys()) if (!lines.has(key)) result.delete(key);
  for (const { key, value } of changed) {
    const isData = questions.some((question) => question.key === key && question.type === 'data');
    result.set(key, isData ? value : (unquote(value) ?? value));
  }
  return Object.fromEntries(result);
}

/** What is wrong with the lines that the user changed. */
export function refusedSettings({ written, changed }: Settings, questions: Question[]): Mistake[] {
  const problemOf = ({ key, value }: SetCommand): string | undefined => {
    const question = questions.find((each) => each.key === key);
    if (!question && written.has(key)) return `No picked block has the option "${key}". Delete this line.`;
    if (!question) {
      const known = questions.map((each) => each.key);
      return `There is no option "${key}". ${suggest(key, known)}`;
    }
    if (question.type === 'secret') return `"${key}" is a secret. Delete this line, and give it when asked or with -d.`;
    if (!question.asked) return `"${key}" does not apply with these answers. Delete this line.`;
    if (unquote(value) === undefined) return BAD_STRING;
    if (value.includes(MASK) && written.get(key)?.includes(MASK)) {
      return `${MASK} hides a secret, and would be taken as typed. Delete this line to keep the default.`;
    }
    return question.problem && `${key}: ${question.problem}`;
  };
  return changed.flatMap((command) => {
    const message = problemOf(command);
    return message ? [{ line: command.line, message }] : [];
  });
}
