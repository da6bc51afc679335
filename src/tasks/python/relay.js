// A worker thread that talks to a child process, so that the main thread can wait for each reply without its event loop.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { workerData } from 'node:worker_threads';

const { program, words, options, port, posted } = workerData;

function post(message) {
  port.postMessage(message);
  Atomics.add(posted, 0, 1);
  Atomics.notify(posted, 0);
}

let said = '';
const child = spawn(program, words, options);
child.stdin.on('error', () => {});
child.stderr.setEncoding('utf8').on('data', (text) => {
  said = (said + text).slice(-2000);
});
child.on('error', ({ code }) => post({ ended: `did not start (${code})` }));
child.on('exit', (code, signal) => {
  // Its last words may still be on their way, but a program that it started can hold the pipe open for good.
  const report = () => post({ ended: signal ? `was ended by ${signal}` : `exited with ${code}`, said });
  const timer = setTimeout(report, 500);
  child.on('close', () => {
    clearTimeout(timer);
    report();
  });
});
createInterface({ input: child.stdout }).on('line', (line) => post({ line }));
port.on('message', (line) => (line === null ? child.kill('SIGKILL') : child.stdin.write(`${line}\n`)));
