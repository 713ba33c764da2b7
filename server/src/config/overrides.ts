import type { Block, Body, SourceFile } from '../syntax/tree';
import { attributeNamed, blockOfType, blocksOfType, headerOf, literalString, valueNamed } from './body';
import { madeType } from './dynamic';
import type { ConfigProblem } from './sections';

type Report = (problem: ConfigProblem) => void;

const MERGED_TYPES = new Set(['resource', 'data', 'ephemeral', 'action', 'module', 'variable', 'output', 'provider']);
const FORBIDDEN_TYPES = new Set(['moved', 'import', 'check']);
const CONDITION_TYPES = new Set(['validation', 'precondition', 'postcondition']);

export const isOverrideFile = (path: string): boolean => /(^|[/_])override\.(tf|tofu)(\.json)?$/.test(path);

/** What an override must share with the block that it changes. Undefined for blocks that are not merged. */
export function overrideKey(block: Block): string | undefined {
  const type = block.type.text;
  if (!MERGED_TYPES.has(type)) return undefined;
  const alias = type === 'provider' ? literalString(valueNamed(block.body, 'alias')) : undefined;
  return [type, ...block.labels.map(({ text }) => text), ...(alias === undefined ? [] : [alias])].join(' ');
}

/** The blocks of override files that merge into another, by key and in order. */
export function collectOverrides(files: readonly SourceFile[], report: Report): Map<string, Block[]> {
  const overrides = new Map<string, Block[]>();
  for (const block of files.flatMap(({ body }) => body.blocks)) {
    const key = overrideKey(block);
    if (key === undefined) continue;
    overrides.set(key, [...(overrides.get(key) ?? []), block]);
    checkOverride(block, report);
  }
  return overrides;
}

export const canStandInOverride = (block: Block): boolean => !FORBIDDEN_TYPES.has(block.type.text);

export const cannotOverride = (block: Block): ConfigProblem => ({
  code: 'unsupported-argument',
  span: headerOf(block),
  message: `Unsupported override: an override file cannot hold ${block.type.text} blocks.`,
});

function checkOverride({ body }: Block, report: Report): void {
  const dependsOn = attributeNamed(body, 'depends_on');
  if (dependsOn && !isEmptyList(dependsOn.value)) {
    const message = 'Unsupported override: the depends_on argument may not be overridden.';
    report({
      code: 'invalid-depends-on',
      span: dependsOn.name,
      message,
      remedy: { kind: 'remove', attribute: dependsOn },
    });
  }
  const nested = [...body.blocks, ...blocksOfType(body, 'lifecycle').flatMap((lifecycle) => lifecycle.body.blocks)];
  for (const block of nested) if (CONDITION_TYPES.has(block.type.text)) report(cannotOverride(block));
}

const isEmptyList = (value: Body['attributes'][number]['value']): boolean =>
  value.kind === 'tuple' && value.items.length === 0;

/** An argument replaces its namesake, and a nested block all of its type; only `lifecycle` is merged in turn. */
export function mergeBlocks(base: Block, override: Block): Block {
  const inLifecycle = base.type.text === 'lifecycle';
  // Terraform takes neither of these from an override, nor an empty `ignore_changes`.
  const attributes = override.body.attributes.filter(({ name, value }) =>
    inLifecycle ? name.text !== 'replace_triggered_by' && !isEmptyList(value) : name.text !== 'depends_on',
  );
  const blocks = override.body.blocks
    .filter(({ type }) => !CONDITION_TYPES.has(type.text))
    .map((block) => {
      if (block.type.text !== 'lifecycle') return block;
      const empty = { ...block, body: { ...block.body, attributes: [], blocks: [] } };
      return mergeBlocks(blockOfType(base.body, 'lifecycle') ?? empty, block);
    });
  const replaced = new Set([...attributes.map(({ name }) => name.text), ...blocks.map(madeType)]);
  const body: Body = {
    attributes: [...base.body.attributes.filter(({ name }) => !replaced.has(name.text)), ...attributes],
    blocks: [...base.body.blocks.filter((block) => !replaced.has(madeType(block))), ...blocks],
    damaged: base.body.damaged || override.body.damaged,
    json: base.body.json || override.body.json,
  };
  return { ...base, body };
}
