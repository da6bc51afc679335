export interface Item {
  label: string;
  /** Another name that may be typed for it. */
  id?: string;
  description?: string;
  /** Why it cannot be chosen. */
  unavailable?: string;
}

/** A command or program that a template wants to run. */
export interface Code {
  title: string;
  text?: string;
}

export const CONSENT_WARNING = 'This runs with your rights, and can do whatever you can.';

/** The indexes of the items that hold every word of the search. Those that hold them in their label come first. */
export function matching(items: readonly Item[], search: string): number[] {
  const words = search.toLowerCase().split(/\s+/);
  const holds = (text: string) => words.every((word) => text.toLowerCase().includes(word));
  const where = (test: (item: Item) => boolean) => items.flatMap((item, index) => (test(item) ? [index] : []));
  return [
    ...where(({ label }) => holds(label)),
    ...where(({ label, description = '' }) => !holds(label) && holds(`${label} ${description}`)),
  ];
}
