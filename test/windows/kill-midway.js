// For `node --import`: the process is killed when all of its files are in place, just before the change would stand.
import { watchFileCalls } from '../safety/support/file-calls.js';

watchFileCalls(process.cwd(), ({ name, paths }) => {
  if (name === 'renameSync' && paths[0].endsWith('journal')) process.kill(process.pid, 'SIGKILL');
});
