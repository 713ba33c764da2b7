import type { Attribute, Block, Body, Expression, Step } from '../syntax/tree';
import { asOpenAddress, asTraversal } from './addresses';
import { attributeNamed, blockOfType, blocksOfType, literalBool, literalString, valueNamed } from './body';
import type { IgnoredStep, Lifecycle } from './declarations';
import { readConditions } from './meta-arguments';
import { freeReferences, isManagedResource, keyOfStep, nameOfStep, readReference } from './references';
import { isJson, reject, staticList, traversalOrQuoted } from './static-arguments';
import type { SectionReader } from './section-reader';

export function readLifecycle(reader: SectionReader, managed: boolean): Lifecycle {
  const block = blockOfType(reader.block.body, 'lifecycle');
  const settings = managed ? block?.body : undefined;
  if (reader.dialect === 'terraform') {
    for (const trigger of blocksOfType(settings, 'action_trigger')) readActionTrigger(reader, trigger);
  }
  return {
    block,
    createBeforeDestroy: literalBool(valueNamed(settings, 'create_before_destroy')) ?? false,
    preventDestroy: literalBool(valueNamed(settings, 'prevent_destroy')) ?? false,
    destroy: literalBool(valueNamed(settings, 'destroy')) ?? true,
    ignoreChanges: readIgnoreChanges(reader, attributeNamed(settings, 'ignore_changes')),
    replaceTriggeredBy: readReplaceTriggers(reader, settings),
    preconditions: readConditions(reader, block?.body, 'precondition'),
    postconditions: readConditions(reader, block?.body, 'postcondition'),
  };
}

function readIgnoreChanges(reader: SectionReader, attribute: Attribute | undefined): Lifecycle['ignoreChanges'] {
  if (!attribute) return [];
  const { value } = attribute;
  const word = value.kind === 'reference' || isJson(value) ? asTraversal(value) : undefined;
  if (word?.root === 'all' && word.steps.length === 0) return 'all';
  const items = staticList(reader, attribute);
  if (items.some((item) => literalString(item) === '*')) {
    reader.report({
      code: 'legacy-syntax',
      span: value,
      message: 'Invalid ignore_changes wildcard: ["*"] is the form of Terraform 0.11, and is now written all.',
      remedy: {
        kind: 'replace',
        title: 'Change to all',
        span: value,
        text: isJson(value) ? '"all"' : 'all',
        safe: true,
      },
    });
    return 'all';
  }
  return items.flatMap((item) => {
    const path = traversalOrQuoted(reader, item);
    if (path) return [[path.root, ...path.steps.map(ignoredStep)]];
    const message = 'Invalid expression: ignore_changes takes static paths to arguments, such as tags["Name"].';
    reject(reader, attribute, item, { code: 'constant-required', message });
    return [];
  });
}

function ignoredStep(step: Step): IgnoredStep {
  const key = keyOfStep(step);
  return typeof key === 'string' ? { key } : (key ?? nameOfStep(step) ?? '');
}

function readReplaceTriggers(reader: SectionReader, settings: Body | undefined): Expression[] {
  const attribute = attributeNamed(settings, 'replace_triggered_by');
  if (!attribute) return [];
  return staticList(reader, attribute).filter((item) => {
    const references = freeReferences(item).filter(
      ({ address }) => address !== 'count.index' && address !== 'each.key',
    );
    const [only] = references;
    const malformed = item.kind === 'reference' && readReference(item).kind === 'problem';
    if (malformed || (references.length === 1 && only?.kind === 'resource')) {
      reader.visitExpression(item, attribute, 'replace-trigger');
      return only !== undefined && isManagedResource(only);
    }
    const message =
      'Invalid reference in replace_triggered_by expression: it must name one resource, and besides that only count.index or each.key.';
    reject(reader, attribute, item, { code: 'invalid-reference', message });
    return false;
  });
}

function readActionTrigger(reader: SectionReader, { body }: Block): void {
  const attribute = attributeNamed(body, 'actions');
  if (!attribute) return;
  for (const item of staticList(reader, attribute)) {
    if (asOpenAddress(item)?.head.root === 'action') reader.visitExpression(item, attribute, 'action-trigger');
    else {
      const message = 'Invalid action expression: each item must name one action of this module, as action.TYPE.NAME.';
      reject(reader, attribute, item, { code: 'invalid-reference', message });
    }
  }
}
