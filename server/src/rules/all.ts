import { dataDependsOn } from './data-depends-on';
import { deferredRead } from './deferred-read';
import { deferredReadReplaces } from './deferred-read-replaces';
import { dependencyCycle } from './dependency-cycle';
import { failedCondition } from './failed-condition';
import { invalidValue } from './invalid-value';
import { limitExceeded } from './limit-exceeded';
import { moduleDependsOn } from './module-depends-on';
import { moduleRules } from './module-rules';
import type { Rule } from './rule';
import { sensitiveForEach } from './sensitive-for-each';
import { sensitiveOutput } from './sensitive-output';
import { unknownCount } from './unknown-count';
import { unknownForEach } from './unknown-for-each';
import { unknownImportId } from './unknown-import-id';

export const RULES: readonly Rule[] = [
  ...moduleRules,
  dependencyCycle,
  invalidValue,
  failedCondition,
  sensitiveForEach,
  sensitiveOutput,
  dataDependsOn,
  moduleDependsOn,
  deferredReadReplaces,
  deferredRead,
  unknownCount,
  unknownForEach,
  unknownImportId,
  limitExceeded,
];
