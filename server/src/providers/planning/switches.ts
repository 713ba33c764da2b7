import type { Value } from '../../values/value';
import type { Replacement } from '../schema';
import { memberOf } from './draft';

/** By type and argument: the argument, false by default, with which the user says whether a change to it replaces. */
const SWITCHES = new Map([
  ['aws_instance.user_data', 'user_data_replace_on_change'],
  ['aws_instance.user_data_base64', 'user_data_replace_on_change'],
]);

/** What a conditional replacement comes to, where the configuration itself decides it. */
export function switchedReplacement(type: string, argument: string, config: Value): Replacement {
  const name = SWITCHES.get(`${type}.${argument}`);
  if (name === undefined) return 'conditional';
  const setting = memberOf(config, name);
  if (setting && setting.kind !== 'bool') return 'conditional';
  return setting?.value ? 'yes' : 'no';
}
