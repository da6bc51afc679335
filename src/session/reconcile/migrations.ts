import { commandText } from '../../catalog/command-text.js';
import type { Layer } from '../../catalog/recipe.js';
import type { Task } from '../../catalog/task.js';
import { compareVersions } from '../../sources/versions.js';
import type { Template } from '../load/template.js';

/** Tells the migrations whose version lies between the layer's and the template's. */
export function passesMigration(layer: Layer | undefined, template: Template): (task: Task) => boolean {
  return ({ version, catalog = '' }) => {
    const pin = template.pinOf?.get(catalog);
    const old = pin
      ? layer?.includes.find((each) => each.source === pin.source && each.directory === pin.directory)
      : layer;
    const [from, to] = [old?.version, (pin ?? template).version];
    if (!version || !from || !to) return false;
    return (compareVersions(from, version) ?? 0) < 0 && (compareVersions(version, to) ?? 1) <= 0;
  };
}

/** No later update passes these versions again, so leaving them out is worth a warning. */
export function skippedMigrations(tasks: Task[]): string[] {
  return tasks.map(
    (task) => `The migration to ${task.version} is not run, and no later update runs it: ${commandText(task)}`,
  );
}
