/** An import, a definition, a key, an entry of a list or a statement. */
export interface Member {
  name: string;
  offset: number;
  /** It stands twice in one list, block or file. */
  isDoubled: boolean;
}

/** A list, block or file. `path` is the same for it in each version of a text. */
export interface Scope {
  path: string;
  seen: Set<string>;
}

export function scopeAt(path: string): Scope {
  return { path, seen: new Set() };
}

export function addMember(members: Map<string, Member>, { path, seen }: Scope, name: string, offset: number): void {
  const [id, isDoubled] = [`${path}/${name}`, seen.has(name)];
  if (isDoubled || !members.has(id)) members.set(id, { name, offset, isDoubled });
  seen.add(name);
}
