import { test } from 'vitest';
import { folderWith } from '../support/folder.js';
import { DISKS, mount } from './support/other-disks.js';
import { checkRespellings } from './support/respellings.js';
import { EXHAUSTIVE } from './support/scenarios.js';

const NAMING = ['ext4', 'NTFS', 'APFS', 'APFS that tells case apart', 'HFS+', 'FAT on Linux'];

test.each(NAMING)(
  'on %s, respelled files and folders are updated, recovered and taken back whole',
  (name) => {
    const [templates, projects] = [folderWith(), folderWith()];
    const disk = mount(projects, DISKS[name]);
    return checkRespellings({ templates, projects, disk, runs: EXHAUSTIVE ? 500 : 25, seed: NAMING.indexOf(name) });
  },
  900_000,
);
