/** A press of the left button, or a turn of the wheel, at a cell counted from 0. */
export interface Mouse {
  column: number;
  row: number;
  /** Notches, downwards. 0 for a click. */
  wheel: number;
}

const SGR = /^\[<(\d+);(\d+);(\d+)([Mm])/;
/** A terminal that lacks the SGR form sends three characters, which must not be taken for keys. */
const LEGACY = /^\[M(.)(.)(.)/s;
const MODIFIER_BITS = 4 | 8 | 16;
const WHEEL_BY_BUTTON: Record<number, number> = { 0: 0, 64: -1, 65: 1 };

/** Reads the report that follows an escape character. Releases, drags and other buttons have no `mouse`. */
export function mouseReport(after: string): { mouse?: Mouse; length: number } | undefined {
  const sgr = SGR.exec(after);
  const match = sgr ?? LEGACY.exec(after);
  if (!match) return undefined;
  const [button = 0, x = 0, y = 0] = match.slice(1, 4).map((part) => (sgr ? Number(part) : part.charCodeAt(0) - 32));
  const wheel = sgr?.[4] === 'm' ? undefined : WHEEL_BY_BUTTON[button & ~MODIFIER_BITS];
  return { mouse: wheel === undefined ? undefined : { column: x - 1, row: y - 1, wheel }, length: match[0].length };
}
