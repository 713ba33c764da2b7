import type { FunctionDefinition } from '../definition';
import { attemptFunctions } from './attempts';
import { conversionFunctions } from './conversions';
import { fallbackFunctions } from './fallbacks';
import { joiningFunctions } from './joining';
import { listFunctions } from './lists';
import { mapFunctions } from './maps';
import { markFunctions } from './marks';
import { searchFunctions } from './searches';
import { selectionFunctions } from './selections';
import { setFunctions } from './sets';

/** The built-in functions on collections, types and marks. */
export const collectionFunctions: readonly FunctionDefinition[] = [
  ...attemptFunctions,
  ...conversionFunctions,
  ...fallbackFunctions,
  ...joiningFunctions,
  ...listFunctions,
  ...mapFunctions,
  ...markFunctions,
  ...searchFunctions,
  ...selectionFunctions,
  ...setFunctions,
];
