import { constantRequired } from './constant-required';
import { duplicateDeclaration } from './duplicate-declaration';
import { hashOfEncodedText } from './hash-of-encoded-text';
import { invalidDependsOn } from './invalid-depends-on';
import { invalidReference } from './invalid-reference';
import { invalidType } from './invalid-type';
import { legacySyntax } from './legacy-syntax';
import { missingArgument } from './missing-argument';
import { moduleNotFound } from './module-not-found';
import { redundantDependsOn } from './redundant-depends-on';
import type { Rule } from './rule';
import { syntaxError } from './syntax-error';
import { undeclaredReference } from './undeclared-reference';
import { unknownFunction } from './unknown-function';
import { unsupportedArgument } from './unsupported-argument';
import { unusedDeclaration } from './unused-declaration';

/** The rules that need no plan. */
export const moduleRules: readonly Rule[] = [
  syntaxError,
  undeclaredReference,
  invalidReference,
  duplicateDeclaration,
  invalidDependsOn,
  constantRequired,
  moduleNotFound,
  missingArgument,
  unsupportedArgument,
  invalidType,
  unknownFunction,
  hashOfEncodedText,
  redundantDependsOn,
  unusedDeclaration,
  legacySyntax,
];
