import type { Command } from 'commander';

/** By command, what its help ends with: a line to type, and what that does. */
const EXAMPLES: Record<string, [line: string, does: string][]> = {
  formwork: [
    ['create my-app', 'choose blocks in the wizard'],
    ['update --diff', "see what the template's news would change"],
  ],
  create: [
    ['create shop --with api --with route:users --yes', 'an API with one route, and no questions'],
    ['create site --from gh:OWNER/REPO', "somebody else's template, in the wizard"],
  ],
  add: [
    ['add route:orders docker', 'an item and a block'],
    ['add --from ../ci-template', 'lay a second template over the project'],
  ],
  remove: [['remove docker --diff', 'see what would go']],
  update: [
    ['update', 'merge in the newest release'],
    ['update -d port=8080 --dry-run', 'see what another answer would change'],
  ],
  resolve: [['resolve --on-conflict mine', 'keep your side of each open conflict']],
  keep: [['keep README.md "docs/**"', 'no update changes these again']],
  status: [['status --check services/*', 'exit 1 if any of these projects is behind']],
  diff: [['diff src', 'your edits below src']],
  undo: [['undo --diff', 'see what would be taken back']],
  adopt: [
    ['adopt', "go on from Copier's or cruft's record"],
    ['adopt --from gh:OWNER/REPO --ref v1.2.0', 'name the template and its version yourself'],
  ],
  list: [['list --from ./my-template', 'the blocks of one catalog']],
  info: [['info entity', "that block's options and files"]],
  'catalog add': [['catalog add team gh:OWNER/REPO', 'from then on, --from team']],
  'catalog remove': [['catalog remove team', 'forget that name']],
  'catalog list': [['catalog list --json', 'for a script']],
  'cache clean': [['cache clean --dry-run', 'see how much it would free']],
  'config get': [['config get defaults', 'all your default answers']],
  'config set': [
    ['config set license MIT', 'a default answer for every project'],
    ['config set editor "code --wait"', 'the editor for --edit and conflicts'],
  ],
  'config unset': [['config unset trusted', 'forget all code that you agreed to']],
  'config list': [['config list --json', 'for a script']],
  'template init': [['template init my-template', 'a small catalog to build on']],
  'template check': [['template check my-template', 'find its faults before its users do']],
  'template test': [['template test --update', 'accept what is rendered as what is expected']],
  'template extract': [['template extract shop my-template', 'the name "shop" becomes a variable']],
  'template explain': [['template explain package.json', 'which blocks write that file']],
  'merge-file': [['merge-file old.json mine.json new.json', 'print the merged file']],
  completion: [['completion bash > ~/.formwork.bash', 'a file for ~/.bashrc to source']],
};

/** Ends the help of each command with its examples. A group shows those of its first command. */
export function addExamples(command: Command, name = 'formwork'): void {
  const below = ({ parent }: Command, child: Command) => (parent ? `${name} ${child.name()}` : child.name());
  const [first] = command.commands;
  const examples = EXAMPLES[name] ?? (first && EXAMPLES[below(command, first)]);
  const lines = examples?.map(([line, does]) => `  # ${does}\n  formwork ${line}`);
  if (lines) command.addHelpText('after', `\nExamples:\n${lines.join('\n')}`);
  for (const child of command.commands) addExamples(child, below(command, child));
}
