import type { FunctionDefinition } from '../definition';
import { cryptoFunctions } from './encoding/crypto';
import { documentFunctions } from './encoding/documents';
import { encodingFunctions } from './encoding/encodings';
import { variablesFileFunctions } from './encoding/tfvars';
import { fileFunctions } from './files/files';
import { pathFunctions } from './files/paths';
import { templateFunctions } from './files/templates';
import { formatFunctions } from './format/format';
import { networkFunctions } from './network/cidr';
import { numberFunctions } from './numbers/numbers';
import { regexFunctions } from './text/regex';
import { stringFunctions } from './text/strings';
import { timeFunctions } from './time/times';

/** Every built-in function that is not about collections, conversion or marks. */
export const scalarFunctions: readonly FunctionDefinition[] = [
  ...stringFunctions,
  ...formatFunctions,
  ...regexFunctions,
  ...numberFunctions,
  ...encodingFunctions,
  ...documentFunctions,
  ...variablesFileFunctions,
  ...cryptoFunctions,
  ...timeFunctions,
  ...networkFunctions,
  ...pathFunctions,
  ...fileFunctions,
  ...templateFunctions,
];
