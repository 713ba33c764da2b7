import { rulePages } from './rule-pages';
import { settingsSchema } from './settings-schema';

/** Every file that is made from the rules, by its path from the root of the repository. */
export const generatedFiles = (): Map<string, string> =>
  new Map([...rulePages(), ['docs/plansight.schema.json', settingsSchema()]]);
