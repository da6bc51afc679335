import { profileOf } from '../tokens/profiles.js';
import {
  gapAt,
  gapEnd,
  gapStart,
  indentOf,
  type Replacement,
  replaced,
  type Source,
  sameKeys,
  sourceOf,
} from '../tokens/source.js';
import { withQuote } from '../tokens/strings.js';
import { isMark, partners, type Token } from '../tokens/token.js';
import { statementEnds } from './statements.js';

/** A choice that a formatter makes throughout a file. */
interface Habit {
  /** The places at which a text shows its choice, and the replacement there for another choice. */
  places(source: Source, path: string): Place[];
  applies: RegExp;
}

interface Place {
  choice: string;
  as(choice: string): Replacement;
}

/** JSX has its own. */
const quotes = (ofAttributes: boolean): Habit => ({
  applies: /^(?:script|python|css)$/,
  places: ({ text, tokens }) =>
    tokens.flatMap(({ kind, start, end }, index) => {
      const literal = text.slice(start, end);
      const isAttribute = tokens[index - 1]?.kind === 'word' && tokens[index - 1]?.key === '=';
      if (kind !== 'string' || isAttribute !== ofAttributes || withQuote(literal, '"') === withQuote(literal, "'"))
        return [];
      return [{ choice: literal.slice(-1), as: (quote) => ({ start, end, text: withQuote(literal, quote) }) }];
    }),
});

const semicolons: Habit = {
  applies: /^script$/,
  places: ({ text }, path) =>
    statementEnds(path, text).map((end) => {
      const choice = text[end - 1] === ';' ? ';' : '';
      return { choice, as: (mark) => ({ start: end - choice.length, end, text: mark }) };
    }),
};

/** After the last entry of a list that has one on each line. */
const commasBefore = (closers: string): Habit => ({
  applies: /^(?:script|python)$/,
  places(source) {
    const { tokens } = source;
    const partner = partners(tokens);
    return tokens.flatMap((closer, index) => {
      if (!isMark(closer, closers) || !/^,?\s*\n\s*$/.test(gapAt(source, index))) return [];
      let entry = index - 1;
      while (entry > (partner[index] as number) && !isMark(tokens[entry], ',')) {
        entry = Math.min(entry, partner[entry] === -1 ? entry : (partner[entry] as number)) - 1;
      }
      const start = gapStart(source, index);
      const choice = source.text[start] === ',' ? ',' : '';
      const isList =
        isMark(tokens[entry], ',') && indentOf(source, entry + 1) === indentOf(source, (partner[index] as number) + 1);
      const takesOne =
        isList && entry < index - 1 && tokens[entry + 1]?.key !== '...' && tokens[index - 1]?.kind !== 'comment';
      const fits =
        choice ||
        (takesOne &&
          indentOf(source, entry + 1) !== undefined &&
          !/^(?:const|let|var)$/.test(tokens[(partner[index] as number) + 1]?.key ?? ''));
      return fits ? [{ choice, as: (mark: string) => ({ start, end: start + choice.length, text: mark }) }] : [];
    });
  },
});

const bullets: Habit = {
  applies: /^markdown$/,
  places: ({ text, tokens }) =>
    tokens
      .filter(({ kind, key }) => kind === 'mark' && key === '•')
      .map(({ start, end }) => ({ choice: text.slice(start, end), as: (bullet) => ({ start, end, text: bullet }) })),
};

/** Gives a function that writes a text with the indentation, quotes, semicolons, commas and bullets of `model`. */
export function styleOf(path: string, model: Source): (source: Source) => Source {
  const { name } = profileOf(path);
  const habits = [quotes(false), quotes(true), semicolons, commasBefore(']}'), commasBefore(')'), bullets].filter(
    ({ applies }) => applies.test(name),
  );
  const wanted = habits.map((habit) => commonest(habit.places(model, path).map(({ choice }) => choice)));
  const unit = /^(?:markdown|yaml|prose|lines)$/.test(name) ? undefined : unitOf(model);

  return (source) => {
    const steps = habits.map((habit, index) => (current: Source) => {
      const [places, choice] = [habit.places(current, path), wanted[index]];
      const usual = commonest(places.map((place) => place.choice));
      if (choice === undefined || usual === choice) return [];
      return places.filter((place) => place.choice === usual).map((place) => place.as(choice));
    });
    return [(current: Source) => reindented(current, unit), ...steps].reduce((current, step) => {
      const replacements = step(current);
      if (replacements.length === 0) return current;
      const changed = sourceOf(path, replaced(current.text, replacements));
      return sameKeys(changed.keys, current.keys) ? changed : current;
    }, source);
  };
}

function commonest(choices: string[]): string | undefined {
  const counts = new Map<string, number>();
  for (const choice of choices) counts.set(choice, (counts.get(choice) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** One level of indentation. The step into a block tells it better than a line that is lined up with another. */
export function unitOf(source: Source): string | undefined {
  const [blocks, others]: [string[], string[]] = [[], []];
  let above = '';
  source.tokens.forEach((token, index) => {
    const indent = token.kind === 'comment' ? undefined : indentOf(source, index);
    if (indent === undefined) return;
    if (indent !== above && indent.startsWith(above)) {
      (isMark(source.tokens[index - 1], '{:') ? blocks : others).push(indent.slice(above.length));
    }
    above = indent;
  });
  return commonest(blocks) ?? commonest(others);
}

function reindented(source: Source, unit: string | undefined): Replacement[] {
  const old = unitOf(source);
  if (!unit || !old || old === unit) return [];
  const levels = new RegExp(`(?<=\n)(?:${old})+`, 'g');
  const converted = (gap: string) => gap.replace(levels, (indent) => unit.repeat(indent.length / old.length));
  // The lines of a docstring move with its first.
  let margin: string | undefined;
  return source.tokens.flatMap(({ kind, key }: Token, index) => {
    const gap = gapAt(source, index);
    const text = margin === undefined ? converted(gap) : gap.replaceAll(`\n${margin}`, converted(`\n${margin}`));
    if (kind === 'word' && key.endsWith('"""')) margin = margin === undefined ? indentOf(source, index - 1) : undefined;
    return text === gap ? [] : [{ start: gapStart(source, index), end: gapEnd(source, index), text }];
  });
}
