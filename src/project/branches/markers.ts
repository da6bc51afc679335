const CONFLICT = /^<{7}(?: .*)?\n((?:.*\n)*?)(?:\|{7}(?: .*)?\n(?:.*\n)*?)?={7}\n((?:.*\n)*?)>{7}(?: .*)?(?:\n|$)/gm;

/** What git's `union` would have made of a file in which a merge left markers. */
export function withBothSides(text: string): string {
  return text.includes('<<<<<<<') ? text.replace(CONFLICT, '$1$2') : text;
}
