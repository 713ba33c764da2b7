import type { ProviderFacts } from './schema';
import { tableFacts } from './table-facts';
import { EMPTY_BODY, parseEntry } from './table-format';

export const BUILT_IN_SOURCE = 'builtin/terraform';

const ENTRIES = [
  `managed terraform_data framework updatable sets:output
 id string computed kept
 input dynamic optional
 output dynamic computed
 triggers_replace dynamic optional replace`,
  `data terraform_remote_state framework
 backend string required
 config dynamic optional
 defaults dynamic optional
 outputs dynamic computed
 workspace string optional`,
  'provider configuration',
];

/** The provider inside Terraform itself. */
export function builtInProvider(): ProviderFacts {
  const entries = ENTRIES.map((text) => parseEntry(text, () => EMPTY_BODY));
  return tableFacts(
    { keys: () => entries.map(({ key }) => key), entry: (key) => entries.find((entry) => entry.key === key) },
    { source: BUILT_IN_SOURCE, origin: 'built-in', version: undefined },
  );
}
