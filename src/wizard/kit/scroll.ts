export function clamp(value: number, lowest: number, highest: number): number {
  return Math.max(lowest, Math.min(highest, value));
}

/** The first row to draw so that the cursor stays near the middle of a list that is longer than its pane. */
export function topFor(cursor: number, total: number, height: number): number {
  return clamp(cursor - Math.floor(height / 2), 0, total - height);
}
