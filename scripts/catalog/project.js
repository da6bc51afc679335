import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { execa } from 'execa';
import { parse } from 'yaml';

const executable = fileURLToPath(new URL('../../bin/formwork.js', import.meta.url));

// A limit for hangs only.
const timeout = 8 * 60_000;

/** The flags of `create` that make a case's project. */
function flagsFor({ preset, blocks = [], answers = {} }) {
  return [
    ...(preset ? ['--preset', preset] : []),
    ...blocks.flatMap((block) => ['--with', block]),
    ...Object.entries(answers).flatMap(([key, value]) => ['-d', `${key}=${value}`]),
  ];
}

/** Creates a case's project as a user would, tasks included, and gives the means to work in it. */
export async function createProject(parent, testCase, tools) {
  const root = join(parent, testCase.folder);
  const optionsFor = ({ cwd = '.', env, ...rest } = {}) => ({
    cwd: join(root, cwd),
    env: { ...tools.env, ...env },
    extendEnv: false,
    stdin: 'ignore',
    timeout,
    ...rest,
  });
  const run = async ([file, ...args], options) => (await execa(file, args, optionsFor(options))).stdout;
  const read = (path) => readFileSync(join(root, path), 'utf8');
  const formwork = (args, options) => run([process.execPath, executable, ...args, '--yes'], options);

  // Python's packages come from Debian, so its check makes the environment itself.
  const skipped = testCase.blocks.includes('python') ? ['-d', 'install=false'] : [];
  await formwork(['create', testCase.folder, ...flagsFor(testCase), ...skipped], { cwd: '..' });

  return {
    root,
    tools,
    answers: testCase.answers,
    has: (block) => testCase.blocks.includes(block),
    run,
    read,
    formwork,
    serve: (command, options, use) => serve(command, optionsFor(options), options.ready, use),
    /** The shell commands of the workflow's `check` job. */
    ciCommands: () => parse(read('.github/workflows/ci.yml')).jobs.check.steps.flatMap((step) => step.run ?? []),
  };
}

/** Starts a server, waits until its output matches `ready`, gives the match to `use`, then stops it. */
async function serve([file, ...args], { cwd, env }, ready, use) {
  // In a process group of its own, so that the children of `npm run` stop with it.
  const server = execa(file, args, { cwd, env, extendEnv: false, detached: true, all: true, reject: false, timeout });
  let output = '';
  const started = new Promise((resolve) => {
    server.all.on('data', (chunk) => {
      output += chunk;
      const match = ready.exec(stripVTControlCharacters(output));
      if (match) resolve(match);
    });
  });
  const ended = once(server, 'exit').then(() => undefined);
  const stop = () => {
    try {
      process.kill(-server.pid, 'SIGTERM');
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
  };
  process.once('exit', stop);
  try {
    const match = await Promise.race([started, ended]);
    if (!match) throw new Error(`${[file, ...args].join(' ')} ended before it was ready:\n${output}`);
    await use(match);
  } finally {
    process.off('exit', stop);
    stop();
    await server;
  }
  return server;
}
