export const CSI = '\u001B[';

/** The alternate screen, no cursor, no wrapping at the right edge, and bracketed paste. */
const ENTER = `${CSI}?1049h${CSI}?25l${CSI}?7l${CSI}?2004h`;
const LEAVE = `${CSI}?2004l${CSI}?7h${CSI}0m${CSI}?25h${CSI}?1049l`;
/** Buttons and the wheel, without motion, in the form that has no limit on the window's size. */
const MOUSE_ON = `${CSI}?1000h${CSI}?1006h`;
const MOUSE_OFF = `${CSI}?1000l${CSI}?1006l`;

let mouse = true;

/** Holds for all screens that open from now on. */
export function allowMouse(allowed: boolean): void {
  mouse = allowed;
}

/** What readies a terminal for the screens, and what puts it back. */
export function terminalModes(): { mouse: boolean; enter: string; leave: string } {
  return { mouse, enter: ENTER + (mouse ? MOUSE_ON : ''), leave: (mouse ? MOUSE_OFF : '') + LEAVE };
}
