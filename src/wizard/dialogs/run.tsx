import { Cancelled } from '../../errors.js';
import { runScreens } from '../terminal.js';
import { Consent } from './consent.js';
import type { Code, Item } from './dialog.js';
import { Picker } from './picker.js';

/** The index of the item that the user chooses. Throws `Cancelled` if they choose none. */
export function choose(title: string, items: readonly Item[]): Promise<number> {
  return runScreens<number>(({ done, fail }) => (
    <Picker title={title} items={items} onChoose={done} onCancel={() => fail(new Cancelled())} />
  ));
}

/** Whether the user lets a template's code run. Throws `Cancelled` on Ctrl-C. */
export function askConsent(source: string, code: readonly Code[]): Promise<boolean> {
  return runScreens<boolean>(({ done }) => <Consent source={source} code={code} onReply={done} />);
}
