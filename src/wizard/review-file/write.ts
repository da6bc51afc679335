import type { Block, Group, Selection } from '../../catalog/catalog.js';
import type { OptionType, Question } from '../../catalog/question.js';
import { MASK, PLACEHOLDER } from '../../catalog/secret.js';
import { readValue, writeValue } from '../../catalog/values.js';
import type { Choices, Session } from '../../session/session.js';
import { own } from '../../tree/data.js';
import { harmless } from '../../tree/harmless.js';
import { interviewWithoutSecrets } from '../hidden-secrets.js';

export type ReviewSession = Pick<Session, 'operation' | 'catalog' | 'interview' | 'preview' | 'directoryProblem'>;

const HELP = `# Commands:
# p, pick BLOCK       = use the block
# p, pick BLOCK NAME  = add a named item; one line for each
# d, drop BLOCK       = leave the block out
# s, set KEY = VALUE  = answer with the rest of the line, or with a JSON string
#    skip PATH        = leave a file or folder out, in later updates too
#
# Deleting a "pick" line drops its block. Deleting a "set" line takes the default.
# A default that you leave as it is follows the answers that it is made from.
# Save and close the file to go on. To cancel, empty it.`;

const GROUP_RULES: Record<Group['choose'], string> = {
  one: ' (exactly one)',
  'at-most-one': ' (at most one)',
  any: '',
};

const TYPE_HINTS: Partial<Record<OptionType, string>> = {
  boolean: 'yes | no',
  number: 'A number',
  list: 'A list, with commas between',
  data: 'JSON, or YAML on one line',
};

/** What editors lose, change or do not show. */
const FRAGILE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\u202A-\u202E\u2066-\u2069\uFEFF]/gu;

/** Every block and answer, as a page to edit. */
export function writeReviewFile(session: ReviewSession, choices: Choices): string {
  const { catalog, operation } = session;
  const { selection, questions } = interviewWithoutSecrets(session, choices);
  const sections = [
    comment(`formwork ${operation}${choices.directory ? ` ${choices.directory}` : ''}, from ${catalog.name}`),
    ...blockSections(session, selection),
    ...questions.map((question) => writeOption(question, choices)),
    choices.skip.map((path) => `skip ${quote(path)}`).join('\n'),
    HELP,
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}

function blockSections({ catalog }: ReviewSession, selection: Selection): string[] {
  const section = (title: string, blocks: Block[]) => {
    const rows = blocks.flatMap((block) => blockRows(block, selection));
    const width = Math.min(40, Math.max(18, ...rows.map(({ command }) => command.length)));
    const lines = rows.map(({ command, note }) => `${command.padEnd(width)}  ${comment(note.replace(/\s+/g, ' '))}`);
    return rows.length > 0 ? [[comment(title), ...lines].join('\n')] : [];
  };
  const hidden = catalog.blocks.filter(
    ({ id, group }) => !group && selection.active.some((active) => active.id === id && active.reason === 'picked'),
  );
  return [
    ...catalog.groups.flatMap(({ id, title, choose }) =>
      section(
        title + GROUP_RULES[choose],
        catalog.blocks.filter(({ group }) => group === id),
      ),
    ),
    ...section('Other blocks', hidden),
  ];
}

function blockRows(block: Block, selection: Selection): { command: string; note: string }[] {
  const about = block.description ?? block.title;
  const active = selection.active.filter(({ id }) => id === block.id);
  if (active.length > 0) {
    return active.map(({ name, neededBy }) => ({
      command: `pick ${block.id}${name === undefined ? '' : ` ${name}`}`,
      note: neededBy.length > 0 ? `${about} [needed by ${neededBy.join(', ')}]` : about,
    }));
  }
  const remark = selection.unavailable.get(block.id) ?? (block.multiple ? `pick ${block.id} NAME` : undefined);
  return [{ command: `drop ${block.id}`, note: remark ? `${about} [${remark}]` : about }];
}

/** An option's `set` line, below its prompt, help and choices. */
export function writeOption(question: Question, choices: Choices): string {
  const { key, prompt, help, type, asked } = question;
  const about = [prompt === key ? undefined : prompt, help];
  if (type === 'secret') return asked ? comment(...about, `${key} is a secret, and stays out of this file.`) : '';
  const name = /^[^\s"=]+$/.test(key) ? quote(key) : jsonString(key);
  const command = `set ${name} = ${shownValue(question, choices)}`.trimEnd();
  if (!asked) return comment(...about, hintFor(question), 'Applies only with other answers:', command);
  const required = question.from === 'missing' ? 'Required.' : undefined;
  return [comment(...about, hintFor(question), required), command].filter(Boolean).join('\n');
}

function hintFor({ type, choices }: Question): string | undefined {
  if (!choices) return TYPE_HINTS[type];
  const lead = type === 'multichoice' ? 'Any of these, with commas between: ' : '';
  const texts = choices.map(({ value, label, unavailable }) => {
    const text = writeValue('choice', value);
    const selfNamed = text !== '' && (label === text || label.startsWith(`${text}: `));
    return `${selfNamed ? label : `${text || '""'} (${label})`}${unavailable ? ` [${unavailable}]` : ''}`;
  });
  const line = lead + texts.join(' | ');
  return line.length <= 100 ? line : [lead || 'One of these:', ...texts].join('\n  ');
}

function shownValue(question: Question, choices: Choices): string {
  const { type, from, key } = question;
  if (from === 'missing') return '';
  const given = from === 'answer' ? own(choices.answers, key) : undefined;
  // An answer that cannot be read is shown as it was given, so that it can be mended.
  if (given !== undefined && readValue(question, given).problem !== undefined) {
    return quote(typeof given === 'string' ? given : JSON.stringify(given));
  }
  if (type === 'boolean' && typeof question.value === 'boolean') return question.value ? 'yes' : 'no';
  const text = writeValue(type, question.value).replace(PLACEHOLDER, MASK);
  return type === 'data' ? escapeFragile(text) : quote(text);
}

/** A text as it stands, or as a JSON string where the rest of a line would not give it back. */
export function quote(text: string): string {
  return text === text.trim() && !text.startsWith('"') && text.search(FRAGILE) < 0 ? text : jsonString(text);
}

function jsonString(text: string): string {
  return escapeFragile(JSON.stringify(text));
}

function escapeFragile(json: string): string {
  return json.replace(FRAGILE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Every line behind a `#`, so that no text of a template can become a command. */
export function comment(...texts: (string | undefined)[]): string {
  return texts
    .flatMap((text) => text?.trimEnd().split(/\r\n|[\n\r\u2028\u2029]/) ?? [])
    .map((line) => `# ${harmless(line.replace(PLACEHOLDER, MASK))}`.trimEnd())
    .join('\n');
}
