import { createIfMissing } from './create-if-missing';
import { dataDependsOn } from './data-depends-on';
import { deferredRead } from './deferred-read';
import { deferredReadReplaces } from './deferred-read-replaces';
import { dependencyCycle } from './dependency-cycle';
import { earlyFileRead } from './early-file-read';
import { earlyRead } from './early-read';
import { editDestroys } from './edit-destroys';
import { failedCondition } from './failed-condition';
import { invalidValue } from './invalid-value';
import { limitExceeded } from './limit-exceeded';
import { missingFile } from './missing-file';
import { moduleDependsOn } from './module-depends-on';
import { moduleRules } from './module-rules';
import { perpetualDiff } from './perpetual-diff';
import type { Rule } from './rule';
import { sensitiveForEach } from './sensitive-for-each';
import { sensitiveOutput } from './sensitive-output';
import { unknownCount } from './unknown-count';
import { unknownForEach } from './unknown-for-each';
import { unknownImportId } from './unknown-import-id';
import { unknownProviderConfig } from './unknown-provider-config';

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
  unknownProviderConfig,
  earlyRead,
  earlyFileRead,
  missingFile,
  perpetualDiff,
  createIfMissing,
  editDestroys,
  limitExceeded,
];
