import { type Command, Option } from 'commander';

/** Every flag, as commander hands it over. Each command takes some of them. */
export interface Flags {
  C?: string;
  debug?: boolean;
  offline?: boolean;
  plain?: boolean;
  from?: string;
  ref?: string;
  directory?: string;
  layer?: string;
  with?: string[];
  without?: string[];
  preset?: string;
  data?: string[];
  answers?: string;
  skip?: string[];
  restore?: string[];
  exclude?: string[];
  skipIfExists?: string[];
  answersFile?: string;
  prereleases?: boolean;
  ask?: string[];
  yes?: boolean;
  edit?: boolean;
  watch?: boolean;
  dryRun?: boolean;
  diff?: boolean;
  json?: boolean;
  remove?: boolean;
  onConflict?: 'stop' | 'markers' | 'mine' | 'template' | 'suggested';
  trust?: boolean;
  /** False after `--no-tasks`. */
  tasks?: boolean;
  check?: boolean;
  name?: string;
  write?: boolean;
  update?: boolean;
  case?: string[];
}

const repeated = (flags: string, description: string) =>
  new Option(flags, description).argParser((value, earlier: string[] = []) => [...earlier, value]);

const OPTIONS = {
  from: () =>
    new Option('--from <source>', 'the template: a folder, git URL, owner/repo, archive, npm:package or name'),
  ref: () => new Option('--ref <ref>', "a tag, branch or commit of it; :current: is the project's own"),
  prereleases: () => new Option('--prereleases', 'let a pre-release be the newest version'),
  directory: () => new Option('--directory <sub>', "the template's folder within the source"),
  layer: () => new Option('--layer <id>', 'which template, in a project that has several'),
  with: () => repeated('--with <block[:name]>', 'pick a block; repeatable'),
  without: () => repeated('--without <block>', 'drop a block; repeatable'),
  preset: () => new Option('--preset <name>', 'start from a preset'),
  data: () => repeated('-d, --data <key=value>', 'answer an option; repeatable'),
  answers: () => new Option('--answers <file>', 'a YAML or JSON map of answers'),
  skip: () => repeated('--skip <path>', 'leave a file or folder out, now and in updates; repeatable'),
  restore: () => repeated('--restore <path>', 'bring back what was deleted or skipped; repeatable'),
  exclude: () => repeated('--exclude <glob>', 'leave out what matches, now and in updates; repeatable'),
  skipIfExists: () => repeated('--skip-if-exists <glob>', 'write what matches only where it is missing; repeatable'),
  answersFile: () => new Option('--answers-file <path>', "Copier's record in the project"),
  ask: () => repeated('--ask <key>', 'ask this question even if it has an answer; repeatable'),
  yes: () => new Option('-y, --yes', 'ask no questions'),
  edit: () => new Option('-e, --edit', 'review every option in your editor'),
  watch: () => new Option('--watch', 'reload a local template in the wizard as it is edited'),
  dryRun: () => new Option('--dry-run', 'show the plan, and write nothing'),
  diff: () => new Option('--diff', 'show the plan with unified diffs, and write nothing'),
  json: () => new Option('--json', 'print one JSON document'),
  onConflict: () =>
    new Option('--on-conflict <how>', 'decide without the resolver').choices([
      'stop',
      'markers',
      'mine',
      'template',
      'suggested',
    ]),
  trust: () => new Option('--trust', 'let the template run code'),
  tasks: () => new Option('--no-tasks', 'skip its tasks and hooks'),
  check: () => new Option('--check', 'exit 1 if a project is outdated or has open conflicts'),
  update: () => new Option('--update', 'make the expected files match what is rendered'),
  case: () => repeated('--case <name>', 'only this case; repeatable'),
} satisfies Partial<Record<keyof Flags, () => Option>>;

export type FlagName = keyof typeof OPTIONS;

export const SOURCE_FLAGS: FlagName[] = ['from', 'ref', 'directory'];
export const CHOICE_FLAGS: FlagName[] = ['with', 'without', 'preset', 'data', 'answers', 'skip'];
export const COPIER_FLAGS: FlagName[] = ['exclude', 'skipIfExists', 'answersFile', 'prereleases', 'ask'];
export const RUN_FLAGS: FlagName[] = ['yes', 'edit', 'dryRun', 'diff', 'json', 'onConflict', 'trust', 'tasks'];

export function withFlags(command: Command, ...names: FlagName[]): Command {
  for (const name of names) command.addOption(OPTIONS[name]());
  return command;
}
