import { type Command, Option } from 'commander';
import type { Settings } from '../../session/settings.js';
import type { Candidate, CommandLine, Topic } from './command-line.js';

export interface Offer {
  candidates: Candidate[];
  /** What the shell adds from the disk. */
  paths?: 'files' | 'folders';
}

/** By an option's name, or by an argument's name with or without its command before it. */
const MEANINGS: Record<string, Topic | Offer['paths']> = {
  '--from': 'source',
  '--layer': 'layer',
  '--with': 'pick',
  '--without': 'drop',
  '--preset': 'preset',
  '--data': 'answer',
  '--ask': 'question',
  '--ref': 'ref',
  'add block[:name]': 'pick',
  'remove block[:name]': 'drop',
  'remove name': 'catalog',
  block: 'block',
  key: 'setting',
  source: 'folders',
  dir: 'folders',
  folder: 'folders',
  sub: 'folders',
  file: 'files',
  path: 'files',
  glob: 'files',
  base: 'files',
  ours: 'files',
  theirs: 'files',
};

export async function offerFor(line: CommandLine, settings: () => Promise<Settings>): Promise<Offer> {
  const { command, options, operands, target, typed } = line;
  if (!target) {
    if (typed.startsWith('-')) return { candidates: options.flatMap(flagsOf) };
    const wantsCommand = operands.length === 0 || (operands.length === 1 && operands[0] === 'help');
    return { candidates: wantsCommand ? commandsOf(command) : [] };
  }
  if (target.argChoices) return { candidates: target.argChoices.map((value) => ({ value })) };

  const names =
    target instanceof Option
      ? [target.long, /<(.*)>/.exec(target.flags)?.[1]]
      : [`${command.name()} ${target.name()}`, target.name()];
  const meaning = names.map((name) => MEANINGS[name ?? '']).find(Boolean);
  if (meaning === undefined || meaning === 'files' || meaning === 'folders') return { candidates: [], paths: meaning };
  const paths = meaning === 'source' ? 'files' : undefined;
  try {
    return { candidates: await (await import('./names.js')).namesFor(meaning, line, await settings()), paths };
  } catch {
    // A half-typed line often names what does not exist, and running it will say so.
    return { candidates: [], paths };
  }
}

function flagsOf({ long, short, description }: Option): Candidate[] {
  return [long, short].flatMap((value) => (value ? { value, description } : []));
}

function commandsOf(command: Command): Candidate[] {
  const visible = command.createHelp().visibleCommands(command);
  return visible.map((each) => ({ value: each.name(), description: each.description() }));
}
