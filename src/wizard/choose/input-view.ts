import type { Question } from '../../catalog/question.js';
import { MASK } from '../../catalog/secret.js';
import type { Prospect } from '../flow/prospect.js';
import { type Context, type Input, questionOf, SAMPLE_DIRECTORY, type State } from '../flow/state.js';
import { questionText, titleOf } from '../flow/titles.js';
import { fieldLines } from '../kit/field.js';
import { type Line, type Span, spansOf, wrap } from '../kit/line.js';
import { pointer } from '../kit/menu.js';
import { questionDetails } from './details.js';

/** An open input as rows: what it asks, its field if it has one, and what there is to say about the answer. */
export interface InputView {
  prompt: Line[];
  field: Line[];
  remarks: Line[];
}

interface Look {
  width: number;
  height: number;
  focused: boolean;
}

export function inputView(context: Context, state: State, input: Input, prospect: Prospect, look: Look): InputView {
  const { width, height, focused } = look;
  const question = 'key' in input ? questionOf(context, state.choices, input.key) : undefined;
  const { prompt, placeholder, help } = wording(context, input, question);
  const masked = question?.type === 'secret';
  const field =
    'field' in input
      ? fieldLines(input.field, {
          width: width - 2,
          height: Math.max(1, Math.floor(height / 3)),
          masked,
          placeholder,
          focused,
        })
      : [];
  // An empty field is not scolded until the user tries to go on with it.
  const untouched = 'field' in input && input.field.text === '';
  const problem = state.notice?.tone === 'bad' ? state.notice.text : untouched ? undefined : prospect.problem;
  // A complaint may quote the answer. A very short one would mask the complaint's own words instead.
  const secret = masked && 'field' in input && input.field.text.length > 3 && input.field.text;
  const remarks: Span[] = [
    ...(problem ? [{ text: `✗ ${secret ? problem.replaceAll(secret, MASK) : problem}`, tone: 'bad' } as const] : []),
    ...(state.notice?.tone === 'good' ? [state.notice] : []),
  ];
  const linesOf = (spans: Span[]) => spans.flatMap(({ text, tone }) => wrap(text.trim(), width, { tone }));
  const asked = wrap(prompt.trim(), width, { bold: true });
  const room = Math.ceil(height / 2);
  return {
    prompt: asked.slice(0, room),
    field: field.map((line, row) => [pointer(row === 0), ...spansOf(line)]),
    remarks: [...linesOf(remarks), ...asked.slice(room), ...linesOf(help)],
  };
}

function wording(
  context: Context,
  input: Input,
  question?: Question,
): { prompt: string; placeholder?: string; help: Span[] } {
  const muted = (...texts: (string | undefined)[]) =>
    texts.flatMap((text): Span[] => (text ? [{ text, tone: 'muted' }] : []));
  const { catalog, source } = context.session;
  switch (input.kind) {
    case 'directory':
      return {
        prompt: 'What is the project called?',
        placeholder: SAMPLE_DIRECTORY,
        help: muted(
          'This names its folder. A path works too, and . is the folder that you are in.',
          ' ',
          `Template: ${source}`,
          catalog.description,
        ),
      };
    case 'item':
      return { prompt: `Name the new ${titleOf(context, input.block)}`, help: [] };
    case 'preset-name':
      return {
        prompt: 'Name the preset',
        help: muted('It keeps these blocks and answers, without secrets, for --preset.'),
      };
    default:
      return {
        prompt: question ? questionText(context, question) : input.key,
        placeholder: question && placeholderOf(question),
        help: [...(question ? questionDetails(question) : []), ...muted(question && FORMATS[question.type])],
      };
  }
}

const FORMATS: Partial<Record<Question['type'], string>> = {
  list: 'Put commas between the values.',
  data: 'Give JSON or YAML.',
  secret: 'It is not shown, and not kept in the recipe.',
};

function placeholderOf({ type, generate, problem, value }: Question): string | undefined {
  if (type !== 'secret' || problem) return undefined;
  if (generate) return 'empty: a generated one';
  return value === '' ? undefined : 'empty: as it is';
}
