import { randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';

export type Stored<T> = T & { id: string };

export interface Store<T> {
  list(): Promise<Stored<T>[]>;
  get(id: string): Promise<Stored<T> | undefined>;
  create(fields: T): Promise<Stored<T>>;
  /** Gives the new record, or `undefined` if there is none with this id. */
  update(id: string, change: (current: Stored<T>) => T): Promise<Stored<T> | undefined>;
  /** Gives the record that was removed. */
  remove(id: string): Promise<Stored<T> | undefined>;
}

/** Keeps records in one JSON file. Only one store at a time may write to a file. */
export function fileStore<T extends object>(file: string): Store<T> {
  let queue: Promise<unknown> = Promise.resolve();

  async function read(): Promise<Stored<T>[]> {
    try {
      return JSON.parse(await readFile(file, 'utf8'));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
      throw error;
    }
  }

  // Changes take turns, so that none is lost. The rename means that no reader sees half a file.
  function write<R>(change: (records: Stored<T>[]) => R): Promise<R> {
    const done = queue.then(async () => {
      const records = await read();
      const result = change(records);
      if (result === undefined) return result;
      await mkdir(dirname(file), { recursive: true });
      await writeFile(`${file}.tmp`, `${JSON.stringify(records, null, 2)}\n`, { flush: true });
      await rename(`${file}.tmp`, file);
      return result;
    });
    queue = done.catch(() => {});
    return done;
  }

  return {
    list: read,
    get: async (id) => (await read()).find((record) => record.id === id),
    create: (fields) =>
      write((records) => {
        const record = { ...fields, id: randomUUID() };
        records.push(record);
        return record;
      }),
    update: (id, change) =>
      write((records) => {
        const index = records.findIndex((record) => record.id === id);
        const current = records[index];
        if (current) records[index] = { ...change(current), id };
        return records[index];
      }),
    remove: (id) =>
      write((records) => {
        const index = records.findIndex((record) => record.id === id);
        return index < 0 ? undefined : records.splice(index, 1)[0];
      }),
  };
}
