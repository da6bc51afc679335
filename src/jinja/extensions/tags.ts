import type { Extension } from '../types.js';

/** `jinja2.ext.do` */
export const doTag: Extension = { tags: ['do'] };
/** `jinja2.ext.loopcontrols` */
export const loopControls: Extension = { tags: ['break', 'continue'] };
/** `jinja2_time.TimeExtension` */
export const nowTag: Extension = { tags: ['now'] };
/** Copier's tag for paths. */
export const yieldTag: Extension = { tags: ['yield'] };
