import { spawnSync } from 'node:child_process';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Programs } from '../../catalog/programs.js';
import { limits } from '../../limits.js';
import { programEnv, withoutRepository } from '../../tree/programs.js';
import { pythonCommand, shipped } from './launch.js';

type Message = { line: string } | { ended: string; said?: string };

const unused = new FinalizationRegistry<MessagePort>((port) => stop(port));

/** The programs behind a template's Jinja extensions. They run where the user is, as they do for the original tools. */
export function programsIn(cwd: string, patience: number = limits.codeSeconds): Programs {
  const env = programEnv(withoutRepository(), cwd);
  const tooSlow = `did not answer within ${patience} seconds`;
  return {
    python() {
      const command = pythonCommand('bridge.py', env);
      if (!command) return undefined;
      const [program, words] = command;
      const { port1: near, port2: port } = new MessageChannel();
      const posted = new Int32Array(new SharedArrayBuffer(4));
      const workerData = { program, words, options: { cwd, env }, port, posted };
      new Worker(shipped('relay.js'), { workerData, transferList: [port], execArgv: [] }).unref();
      let problem: string | undefined;

      const exchange = (request: string) => {
        if (problem) return { problem };
        near.postMessage(request);
        const message = nextMessage(near, posted, patience);
        if (message && 'line' in message) return message.line;
        stop(near);
        const lastWords = message?.said?.trim().split('\n').slice(-3).join('\n');
        problem = message ? message.ended + (lastWords ? `, after printing: ${lastWords}` : '') : tooSlow;
        return { problem };
      };
      unused.register(exchange, near);
      return exchange;
    },

    shell(command) {
      const { stdout, status, error } = spawnSync(`(${command}${process.platform === 'win32' ? '' : '\n'}) 2>&1`, {
        cwd,
        env,
        shell: true,
        stdio: ['ignore', 'pipe', 'ignore'],
        timeout: patience * 1000,
        maxBuffer: limits.renderedBytes,
      });
      if (!error) return { output: stdout, exitCode: status ?? 1 };
      return { problem: 'code' in error && error.code === 'ETIMEDOUT' ? tooSlow : `failed: ${error.message}` };
    },
  };
}

function nextMessage(port: MessagePort, posted: Int32Array, seconds: number): Message | undefined {
  for (;;) {
    const count = Atomics.load(posted, 0);
    const received = receiveMessageOnPort(port);
    if (received) return received.message;
    if (Atomics.wait(posted, 0, count, seconds * 1000) === 'timed-out') return undefined;
  }
}

function stop(port: MessagePort): void {
  port.postMessage(null);
  port.close();
}
