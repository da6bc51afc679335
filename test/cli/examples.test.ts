import { expect, test } from 'vitest';
import { createProgram } from '../../src/cli/program.js';
import { splitWords } from '../../src/commands/completion/command-line.js';

const visible = (command) =>
  command
    .createHelp()
    .visibleCommands(command)
    .filter((each) => each.name() !== 'help');
const allBelow = (command, list = visible) => [command, ...list(command).flatMap((each) => allBelow(each, list))];
const nameOf = (command) => (command.parent ? `${nameOf(command.parent)} ${command.name()}` : command.name());

function examplesOf(command) {
  let help = '';
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  return /\nExamples:\n((?: {2}.*\n)+)$/.exec(help)?.[1].match(/formwork .*/g) ?? [];
}

/** The command that a line leads to. It throws on a flag or a word that the command does not take. */
function commandFor(line) {
  const program = createProgram();
  let reached = '';
  for (const command of allBelow(program, ({ commands }) => commands).filter(({ commands }) => commands.length === 0))
    command.action(() => (reached = nameOf(command)));
  program.parse(splitWords(line.replace(/ >.*/, '')).words.slice(1), { from: 'user' });
  return reached;
}

test.each(allBelow(createProgram()).map((command) => [nameOf(command), command]))(
  'the help of %s ends with one or two examples that it takes',
  (name, command) => {
    const examples = examplesOf(command);

    expect([1, 2]).toContain(examples.length);
    for (const line of examples) expect(commandFor(line)).toMatch(new RegExp(`^${name}\\b`));
  },
);
