import { Argument, Command } from 'commander';
import { packageVersion } from '../package.js';
import type { Action } from './action.js';
import { addExamples } from './examples.js';
import { CHOICE_FLAGS, COPIER_FLAGS, type FlagName, RUN_FLAGS, SOURCE_FLAGS, withFlags } from './flags.js';

/** Declares the commands. The code of each is loaded only when it runs. */
export function createProgram(): Command {
  const program = new Command('formwork')
    .description('Scaffold a project from blocks, and keep it up to date without losing your edits.')
    .version(packageVersion(), '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .helpCommand('help [command]', 'print the help of a command')
    .option('-C <dir>', 'run as if started there')
    .option('--offline', 'use only the cache for remote templates')
    .option('--plain', 'ask one question at a time, with no screens')
    .option('--debug', 'show the stack trace of an error')
    .configureHelp({ showGlobalOptions: true })
    .addHelpText('after', '\nWith no command: `create`, or inside a project the wizard on its current choices.')
    .exitOverride();

  const command = (
    parent: Command,
    usage: string,
    description: string,
    load: () => Promise<Action>,
    isDefault = false,
  ) =>
    parent
      .command(usage, { isDefault, hidden: isDefault })
      .description(description)
      .action(async function (this: Command) {
        process.exitCode = await (await load())(this.args, this.optsWithGlobals(), program);
      });
  const top = (usage: string, description: string, load: () => Promise<Action>) =>
    command(program, usage, description, load);
  const changes = () => import('./actions/changes.js');
  const change = [...SOURCE_FLAGS, ...CHOICE_FLAGS, ...COPIER_FLAGS, ...RUN_FLAGS];
  const later = [...change, 'layer', 'restore'] as const;

  withFlags(
    command(program, 'wizard [words...]', 'open the wizard', async () => (await changes()).bare, true),
    ...later,
    'watch',
  );
  withFlags(
    top('create [dir]', 'make a project', async () => (await changes()).create),
    ...change,
    'watch',
  );
  withFlags(
    top('add [block[:name]...]', 'add blocks, or with --from another template', async () => (await changes()).add),
    ...later,
  );
  withFlags(
    top('remove [block[:name]...]', 'take blocks out', async () => (await changes()).remove),
    'layer',
    ...CHOICE_FLAGS,
    'restore',
    ...RUN_FLAGS,
  );
  withFlags(
    top(
      'update [dir...]',
      "move to the template's newest release, or change answers",
      async () => (await import('./actions/update.js')).update,
    ),
    ...later,
  );
  withFlags(
    top(
      'resolve',
      'settle the conflicts that were left open',
      async () => (await import('./actions/resolve.js')).resolve,
    ),
    'onConflict',
    'yes',
    'dryRun',
    'diff',
    'json',
  );
  withFlags(
    top(
      'keep [path...]',
      'make files yours for good, so that updates leave them alone',
      async () => (await import('./actions/keep.js')).keep,
    ),
    'dryRun',
    'json',
  ).option('--remove', 'let updates change them again');
  withFlags(
    top(
      'status [dir...]',
      'show versions, open conflicts and your edits',
      async () => (await import('./actions/status.js')).status,
    ),
    'check',
    'prereleases',
    'json',
    'trust',
  );
  withFlags(
    top(
      'diff [path...]',
      'show your edits against what was rendered',
      async () => (await import('./actions/diff.js')).diff,
    ),
    'json',
  );
  withFlags(
    top('undo', 'take back the last change', async () => (await import('./actions/undo.js')).undo),
    'yes',
    'dryRun',
    'diff',
    'json',
  );
  withFlags(
    top('adopt', 'record an existing project, changing none of its files', async () => (await changes()).adopt),
    ...change,
  );
  withFlags(
    top('list', 'list the catalogs and their blocks', async () => (await import('./actions/browse.js')).list),
    ...SOURCE_FLAGS,
    'json',
  );
  withFlags(
    top(
      'info [block]',
      "show a block's options, needs and files",
      async () => (await import('./actions/browse.js')).info,
    ),
    ...SOURCE_FLAGS,
    'json',
  );

  const catalog = program.command('catalog').description('name the templates that you use');
  const catalogs = () => import('./actions/catalog.js');
  withFlags(
    command(catalog, 'add <name> <source>', 'give a source a name', async () => (await catalogs()).add),
    'ref',
    'directory',
  );
  command(catalog, 'remove <name>', 'forget a name', async () => (await catalogs()).remove);
  withFlags(
    command(catalog, 'list', 'list the names', async () => (await catalogs()).list),
    'json',
  );

  const cache = program.command('cache').description('look after the templates that were fetched');
  withFlags(
    command(
      cache,
      'clean',
      'remove them, but for those in use',
      async () => (await import('./actions/cache.js')).clean,
    ),
    'dryRun',
    'json',
  );

  const config = program.command('config').description('read and change your settings');
  const settings = () => import('./actions/config.js');
  command(config, 'get <key>', 'print a setting', async () => (await settings()).get);
  command(
    config,
    'set <key> <value>',
    'change a setting: editor, mouse, or defaults.OPTION',
    async () => (await settings()).set,
  );
  command(config, 'unset <key>', 'remove a setting', async () => (await settings()).unset);
  withFlags(
    command(config, 'list', 'print all settings', async () => (await settings()).list),
    'json',
  );

  const template = program.command('template').description('tools for template authors');
  const tool = (
    usage: string,
    description: string,
    name: keyof typeof import('./actions/template.js'),
    ...flags: FlagName[]
  ) =>
    withFlags(
      command(template, usage, description, async () => (await import('./actions/template.js'))[name]),
      ...flags,
      'json',
    );
  tool('init [dir]', 'start a small catalog', 'init');
  tool('check [dir]', 'validate a catalog, and render every pair of its choices', 'check', 'trust', 'tasks');
  tool('test [dir]', 'compare with the expected projects in tests/', 'test', 'update', 'case', 'trust', 'tasks');
  tool('extract <project> <out>', 'make a template of a project', 'extract').option(
    '--name <name>',
    "the name to replace; by default that of the project's folder",
  );
  tool(
    'explain [path]',
    'show the values, why each block is in or out, and who writes each file',
    'explain',
    ...SOURCE_FLAGS,
    'layer',
    'with',
    'without',
    'preset',
    'data',
    'answers',
    'trust',
    'tasks',
  );

  top(
    'merge-file <base> <ours> <theirs>',
    'merge three files by lines, then by keys',
    async () => (await import('./actions/merge-file.js')).mergeFile,
  )
    .option('--name <path>', "the file's real name, which tells its format")
    .option('--write', 'put the result in OURS, as a git merge driver does');

  const completion = () => import('./actions/completion.js');
  top('completion', "print a shell's completion script", async () => (await completion()).printScript).addArgument(
    new Argument('<shell>').choices(['bash', 'zsh', 'fish']),
  );
  program
    .command('__complete <line> [piece]', { hidden: true })
    .action(
      async (_line, _piece, _flags, { args }: Command) => void (await (await completion()).complete(args, {}, program)),
    );

  addExamples(program);
  return program;
}
