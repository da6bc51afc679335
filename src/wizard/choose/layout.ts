import { clamp } from '../kit/scroll.js';

export type Focus = 'choices' | 'tree' | 'file';

interface Size {
  width: number;
  height: number;
}

export interface Layout {
  choices?: Size;
  tree?: Size;
  file?: Size;
  /** The tree stands above the file, and not beside it. */
  stacked?: boolean;
}

/**
 * Three columns from 100 terminal columns up. Below that there are two: the choices beside the tree and file, and the
 * tree beside the file once the user browses. Where even two are cramped, the file that is being read has the screen.
 */
export function layoutFor({ width, height }: Size, focus: Focus, zoomed: boolean): Layout {
  if (zoomed) return { [focus]: { width, height } };
  const column = (columns: number) => ({ width: columns, height });
  if (width >= 100) {
    const choices = clamp(Math.round(width * 0.33), 36, 60);
    const tree = clamp(Math.round(width * 0.22), 24, 44);
    return { choices: column(choices), tree: column(tree), file: column(width - choices - tree) };
  }
  if (focus === 'file' && width < 80) return { file: column(width) };
  if (focus !== 'choices') {
    const tree = Math.max(Math.round(width * 0.36), Math.min(26, width >> 1));
    return { tree: column(tree), file: column(width - tree) };
  }
  const choices = Math.min(Math.round(width * 0.52), 38);
  const treeHeight = Math.round(height * 0.42);
  const right = (rows: number) => ({ width: width - choices, height: rows });
  return { choices: column(choices), tree: right(treeHeight), file: right(height - treeHeight), stacked: true };
}
