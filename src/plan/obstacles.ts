import { isWithin, parentsOf } from '../tree/paths.js';
import type { Disk } from './disk.js';
import { changesDisk, type PlannedFile } from './plan.js';

/**
 * Gives, for a file to be written, what stands in its way: a file or link above it, a full folder in its place, or a
 * file that stays there under another spelling. Paths are compared, and given, as the disk spells them.
 */
function obstacleFinder(files: PlannedFile[], disk: Disk, leaves: (file: PlannedFile) => boolean) {
  const cleared = new Set<string>();
  for (const file of files) {
    const vacates = file.from || (file.before && file.after?.kind !== 'file');
    if (vacates && leaves(file)) cleared.add(disk.spelling(file.from ?? file.path));
  }
  return ({ path, from, before, after }: PlannedFile): string | undefined => {
    if (!after) return undefined;
    const above = parentsOf(path).find((folder) => (disk.at(folder)?.kind ?? 'folder') !== 'folder');
    const there = disk.at(above ?? path);
    if (!there) return undefined;
    const place = disk.spelling(above ?? path);
    if (there.kind !== 'folder') return cleared.has(place) || (!above && before && !from) ? undefined : place;
    return after.kind === 'folder' || disk.below(place).every((inside) => cleared.has(inside)) ? undefined : place;
  };
}

/** Turns each new or renamed file that something of the user's is in the way of into a conflict. */
export function markObstacles(files: PlannedFile[], disk: Disk): PlannedFile[] {
  // What is itself in conflict is decided there, and the files that wait behind it need no question of their own.
  const deletion = ({ conflict }: PlannedFile) => conflict?.kind === 'whole' && !conflict.template;
  const undecided = files.map((file) => (deletion(file) ? { ...file, after: undefined } : file));
  const obstacleTo = obstacleFinder(undecided, disk, (file) => changesDisk(file) || deletion(file) || !!file.from);
  return files.map((file) => {
    const obstacle = file.action === 'create' || file.action === 'rename' ? obstacleTo(file) : undefined;
    if (obstacle === undefined) return file;
    const mine = disk.at(obstacle);
    const reason = `Your ${mine?.kind} ${obstacle} is in the way. To take the template's side moves it to ${asideOf(obstacle, disk)}.`;
    // A copy, by which `tookTemplate` tells the sides apart where the file only moves.
    const template = file.after && file.after === file.before ? { ...file.after } : file.after;
    const conflict = { kind: 'whole', reason, mine, template } as const;
    return { ...file, action: 'conflict', after: file.before, conflict };
  });
}

/** Once conflicts are decided: moves aside what the user gave up, and leaves out the files that are still blocked. */
export function clearObstacles(files: PlannedFile[], disk: Disk): PlannedFile[] {
  const obstacleTo = obstacleFinder(files, disk, changesDisk);
  const givenUp = new Set(files.flatMap((file) => (tookTemplate(file) && obstacleTo(file)) || []));
  const blocked = new Map(
    files.filter(changesDisk).flatMap((file) => {
      const obstacle = obstacleTo(file);
      return obstacle === undefined || givenUp.has(obstacle) ? [] : [[file, leftOut(file, obstacle)] as const];
    }),
  );
  // A file that cannot move stays where it is, and may then be in the way itself.
  if (blocked.size > 0)
    return clearObstacles(
      files.map((file) => blocked.get(file) ?? file),
      disk,
    );

  const leaving = new Set(files.filter(changesDisk).map((file) => disk.spelling(file.from ?? file.path)));
  const moves = [...givenUp].flatMap((obstacle) => {
    const inside = disk.below(obstacle).filter((path) => !leaving.has(path));
    return (inside.length > 0 ? inside : [obstacle]).map((from): PlannedFile => {
      const [path, entry] = [asideOf(obstacle, disk) + from.slice(obstacle.length), disk.at(from)];
      return { path, from, action: 'rename', blocks: [], before: entry, after: entry, note: 'it was in the way' };
    });
  });
  const others = files.flatMap((file): PlannedFile[] => {
    const place = disk.spelling(file.path);
    const obstacle = [...givenUp].find((each) => isWithin(place, each));
    if (obstacle === undefined) return [file];
    if (!changesDisk(file)) return [];
    if (!file.after || place === obstacle || disk.at(obstacle)?.kind !== 'folder') return [file];
    // What is written inside a folder that moves aside goes along.
    const [path, from] = [asideOf(obstacle, disk) + place.slice(obstacle.length), file.from ?? (file.before && place)];
    return [{ ...file, path, from, action: from ? 'rename' : 'create' }];
  });
  return [...others, ...moves];
}

function tookTemplate(file: PlannedFile): boolean {
  return changesDisk(file) && file.conflict?.kind === 'whole' && file.after === file.conflict.template;
}

function leftOut({ path, from, blocks, conflict, leftOpen }: PlannedFile, obstacle: string): PlannedFile {
  const stays = from ? `, and ${from} stays where it is` : '';
  const warning = `not written, because ${obstacle} is in the way${stays}. Move that, then run \`formwork update --restore ${path}\`.`;
  return { path, blocks, action: 'keep', warning, ...(conflict?.kind === 'whole' && { conflict, leftOpen }) };
}

function asideOf(path: string, disk: Disk): string {
  let aside = `${path}.yours`;
  for (let count = 2; disk.at(aside); count++) aside = `${path}.yours-${count}`;
  return aside;
}
