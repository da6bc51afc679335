import { Command } from 'commander';
import { manifest } from '../manifest.js';

export function aboutCommand(): Command {
  return new Command('about').description('print the versions to quote in a bug report').action(() => {
    console.log(`${manifest.name} ${manifest.version}`);
    console.log(`Node.js ${process.versions.node} on ${process.platform} ${process.arch}`);
  });
}
