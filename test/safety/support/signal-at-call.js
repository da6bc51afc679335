// For `node --import`: the process sends itself a signal at its nth change within a folder.
import { watchFileCalls } from './file-calls.js';

const { folder, at, signal, halfway } = JSON.parse(process.env.SIGNAL_AT_CALL);
let count = 0;
watchFileCalls(folder, ({ changes, half }) => {
  if (!changes || count++ !== at) return;
  if (halfway) half?.();
  process.kill(process.pid, signal);
});
