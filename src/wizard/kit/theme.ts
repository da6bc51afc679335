export type Tone =
  | 'accent'
  | 'muted'
  | 'good'
  | 'bad'
  | 'warning'
  | 'added'
  | 'removed'
  | 'changed'
  | 'keyword'
  | 'string'
  | 'number'
  | 'name';

/** A tone only ever repeats what a sign or word already says. */
export interface Style {
  tone?: Tone;
  bold?: boolean;
  inverse?: boolean;
  underline?: boolean;
}

/** As [one of 256, one of 8]. The first are middle shades, which can be read on white and on black. */
export const COLOURS: Record<Tone, [number, number]> = {
  accent: [32, 6],
  muted: [244, 9],
  good: [29, 2],
  bad: [167, 1],
  warning: [166, 5],
  added: [64, 2],
  removed: [167, 1],
  changed: [166, 5],
  keyword: [133, 5],
  string: [30, 2],
  number: [130, 5],
  name: [68, 6],
};

export type Depth = 'none' | 'basic' | 'full';

export function colourDepth(env: NodeJS.ProcessEnv): Depth {
  if (env.NO_COLOR || env.FORCE_COLOR === '0') return 'none';
  const many =
    env.COLORTERM || env.WT_SESSION || /256|direct|kitty|ghostty|alacritty|foot|wezterm/.test(env.TERM ?? '');
  return many ? 'full' : 'basic';
}

const DEPTH = colourDepth(process.env);

/** Text inside the escape codes of a style. Bold, inverse and underline are not colours, and stay under `NO_COLOR`. */
export function styled(text: string, { tone, bold, inverse, underline }: Style, depth = DEPTH): string {
  let result = text;
  const within = (open: string | number, close: number) => {
    result = `\u001B[${open}m${result}\u001B[${close}m`;
  };
  if (tone && depth === 'full') within(`38;5;${COLOURS[tone][0]}`, 39);
  else if (tone === 'muted' && depth === 'basic' && !bold) within(2, 22);
  else if (tone && depth === 'basic') within(30 + COLOURS[tone][1], 39);
  if (bold) within(1, 22);
  if (underline) within(4, 24);
  if (inverse) within(7, 27);
  return result;
}
