import type { Argument, Command, Option } from 'commander';

/** A command line up to the cursor, read against the program's declarations. */
export interface CommandLine {
  command: Command;
  /** The options that the command takes, its parents' included. */
  options: readonly Option[];
  /** The values given so far, by the option's name in `Flags`. */
  given: Map<string, string[]>;
  operands: string[];
  /** The option or argument that the last word is a value for. */
  target?: Option | Argument;
  /** The last word is `lead + typed`, where `lead` is as in `--with=`. */
  lead: string;
  typed: string;
}

/** The words of an unfinished line as a shell splits them, with nothing expanded. The last one may be empty. */
export function splitWords(line: string): { words: string[]; quoted: boolean } {
  const words: string[] = [];
  let word: string | undefined;
  let quote: string | undefined;
  for (let index = 0; index < line.length; index++) {
    const character = line.charAt(index);
    if (character === '\\' && quote !== "'") {
      const next = line.charAt(++index);
      if (next !== '\n') word = (word ?? '') + (quote && !'"\\$`'.includes(next) ? '\\' : '') + next;
    } else if (character === quote) quote = undefined;
    else if (!quote && (character === '"' || character === "'")) [quote, word] = [character, word ?? ''];
    else if (quote || !/[ \t\n]/.test(character)) word = (word ?? '') + character;
    else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  return { words: [...words, word ?? ''], quoted: quote !== undefined };
}

/** `words` are those after the program's name. */
export function readCommandLine(program: Command, words: string[]): CommandLine {
  const given = new Map<string, string[]>();
  const operands: string[] = [];
  let command = program;
  let awaited: Option | undefined;
  const give = (option: Option, value: string) =>
    given.set(option.attributeName(), [...(given.get(option.attributeName()) ?? []), value]);

  for (const word of words.slice(0, -1)) {
    const { option, lead } = awaited ? { option: awaited, lead: '' } : flagIn(word, optionsOf(command));
    const subcommand = operands.length === 0 && command.commands.find((each) => each.name() === word);
    const needsValue: boolean = !awaited && lead === '' && option?.required === true;
    awaited = needsValue ? option : undefined;
    if (option && !needsValue) give(option, word.slice(lead.length));
    else if (subcommand) command = subcommand;
    else if (!word.startsWith('-')) operands.push(word);
  }

  const last = words.at(-1) ?? '';
  const options = optionsOf(command);
  const line = { command, options, given, operands, lead: '', typed: last };
  if (awaited) return { ...line, target: awaited };
  const { option, lead } = flagIn(last, options);
  if (lead !== '') return { ...line, target: option, lead, typed: last.slice(lead.length) };
  if (last.startsWith('-')) return line;
  const declared = command.registeredArguments;
  return { ...line, target: declared[operands.length] ?? declared.find(({ variadic }) => variadic) };
}

/** The option that a word names. `lead` is what stands before a value in the same word: `--with=`, `-d`. */
function flagIn(word: string, options: readonly Option[]): { option?: Option; lead: string } {
  const exact = options.find(({ long, short }) => word === long || word === short);
  if (exact) return { option: exact, lead: '' };
  for (const option of options.filter(({ required }) => required)) {
    const lead = [option.long && `${option.long}=`, option.short].find((each) => each && word.startsWith(each));
    if (lead) return { option, lead };
  }
  return { lead: '' };
}

function optionsOf(command: Command): Option[] {
  const help = command.createHelp();
  // With no command named, the hidden default one runs.
  const implied = command.parent ? [] : (command.commands.find((each) => each.name() === 'wizard')?.options ?? []);
  const inherited = command.parent ? help.visibleGlobalOptions(command) : [];
  const all = [...help.visibleOptions(command), ...implied, ...inherited];
  return all.filter((option, index) => all.findIndex(({ flags }) => flags === option.flags) === index);
}

export interface Candidate {
  value: string;
  description?: string;
}

/** What needs the settings, a project or a catalog to be known. */
export type Topic =
  'source' | 'catalog' | 'setting' | 'layer' | 'preset' | 'answer' | 'question' | 'ref' | 'pick' | 'drop' | 'block';
