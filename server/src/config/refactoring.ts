import type { Attribute, Expression } from '../syntax/tree';
import { addressText, asOpenAddress, asTraversal, type OpenAddress } from './addresses';
import { attributeNamed, blockOfType, blocksOfType, headerOf, literalBool, valueNamed } from './body';
import type { Endpoint, Import, InstanceKey } from './declarations';
import type { BlockKind } from './language';
import { readProvider, readRepetition } from './meta-arguments';
import { keyOfStep } from './references';
import type { Section } from './sections';
import { isJson, reject, unquotedTraversal } from './static-arguments';
import { runsOnDestroy, type SectionReader } from './section-reader';

/** Splits an address into module calls and a resource. A computed key reads as no key. */
function toEndpoint({ head, parts }: OpenAddress, span: Expression): Endpoint | undefined {
  const names: { name: string; key: InstanceKey | undefined; keyed: boolean }[] = [
    { name: head.root, key: undefined, keyed: false },
  ];
  for (const part of parts) {
    const last = names.at(-1);
    if (part.kind === 'attribute') names.push({ name: part.name, key: undefined, keyed: false });
    else if (!last || last.keyed) return undefined;
    else Object.assign(last, { key: part.kind === 'key' ? keyOfStep(part) : undefined, keyed: true });
  }

  const calls: Endpoint['calls'][number][] = [];
  while (names[0]?.name === 'module') {
    const [keyword, call] = names.splice(0, 2);
    if (!call || keyword?.keyed) return undefined;
    calls.push({ name: call.name, key: call.key });
  }
  if (names.length === 0) return { calls, resource: undefined, span };

  if (names.length === 3 && names[0]?.name === 'resource') names.shift();
  const length = names[0]?.name === 'data' || names[0]?.name === 'ephemeral' ? 3 : 2;
  if (names.length !== length || names.slice(0, -1).some(({ keyed }) => keyed)) return undefined;
  return { calls, resource: { address: names.map(({ name }) => name).join('.'), key: names.at(-1)?.key }, span };
}

function rejectAddress(
  reader: SectionReader,
  attribute: Attribute,
  code: 'constant-required' | 'invalid-reference',
): undefined {
  const { name, value } = attribute;
  const text = value.kind === 'string' && !isJson(value) && asTraversal(value) ? value.value : undefined;
  return reject(reader, attribute, value, {
    code,
    message: `Invalid address: "${name.text}" must be the address of a resource or a module call, written as it is.`,
    remedy: text === undefined ? undefined : { kind: 'replace', title: 'Remove the quotes', span: value, text },
  });
}

function readEndpoint(reader: SectionReader, name: string): Endpoint | undefined {
  const attribute = attributeNamed(reader.block.body, name);
  if (!attribute) return undefined;
  const head = unquotedTraversal(attribute.value);
  if (!head || head.root === 'var' || head.root === 'local') {
    return rejectAddress(
      reader,
      attribute,
      attribute.value.kind === 'string' ? 'invalid-reference' : 'constant-required',
    );
  }
  const endpoint = toEndpoint({ head, parts: head.steps }, attribute.value);
  return endpoint ?? rejectAddress(reader, attribute, 'invalid-reference');
}

export function readMove(reader: SectionReader): Section {
  const from = readEndpoint(reader, 'from');
  const to = readEndpoint(reader, 'to');
  if (!from || !to) return reader.finish();
  if (!from.resource === !to.resource) return { ...reader.finish(), move: { block: reader.block, from, to } };
  const message = 'Invalid "moved" addresses: both must be resources, or both module calls.';
  reader.report({ code: 'invalid-reference', span: reader.block, message });
  return reader.finish();
}

export function readRemoval(reader: SectionReader): Section {
  const { block } = reader;
  for (const provisioner of blocksOfType(block.body, 'provisioner')) {
    if (runsOnDestroy(provisioner) || provisioner.body.damaged) continue;
    const message = 'Invalid provisioner block: in a removed block it needs when = destroy.';
    const remedy = attributeNamed(provisioner.body, 'when')
      ? undefined
      : ({ kind: 'add', block: provisioner, name: 'when', text: 'destroy' } as const);
    reader.report({ code: 'missing-argument', span: headerOf(provisioner), message, remedy });
  }
  const from = readEndpoint(reader, 'from');
  if (!from) return reader.finish();
  if (from.resource?.key !== undefined || from.calls.some(({ key }) => key !== undefined)) {
    const message = 'Instance keys not allowed: a removed block names a whole resource or module call.';
    reader.report({ code: 'invalid-reference', span: from.span, message });
    return reader.finish();
  }
  // Unless it is told otherwise, Terraform destroys the object and OpenTofu forgets it.
  const destroy =
    literalBool(valueNamed(blockOfType(block.body, 'lifecycle')?.body, 'destroy')) ?? reader.dialect === 'terraform';
  return { ...reader.finish(), removal: { block, from, destroy } };
}

function readImportTarget(reader: SectionReader, to: Attribute): { text: string; target: string } | undefined {
  const address = asOpenAddress(to.value);
  const endpoint = address && toEndpoint(address, to.value);
  if (!address || !endpoint?.resource || /^(data|ephemeral|var|local)\./.test(endpoint.resource.address)) {
    const message = 'Invalid import address: "to" must be the address of a managed resource, written as it is.';
    return reject(reader, to, to.value, { code: 'invalid-reference', message });
  }
  for (const part of address.parts) if (part.kind === 'computed') reader.visitExpression(part.key, to, 'argument');
  const target = [...endpoint.calls.map(({ name }) => `module.${name}`), endpoint.resource.address].join('.');
  return { text: addressText(address.head.root, address.parts), target };
}

export function readImport(reader: SectionReader, kind: BlockKind): Section {
  const { block } = reader;
  const to = attributeNamed(block.body, 'to');
  const id = attributeNamed(block.body, 'id');
  const identity = attributeNamed(block.body, 'identity');
  const read = to && readImportTarget(reader, to);
  readProvider(reader, '');
  if (id && identity) {
    const message = 'Invalid import block: it can have only one of "id" and "identity".';
    reader.report({ code: 'unsupported-argument', span: identity.name, message });
  } else if (!id && !identity && !block.body.damaged) {
    const message = 'Invalid import block: it needs "id" or "identity".';
    const remedy = { kind: 'add', block, name: 'id', text: '""' } as const;
    reader.report({ code: 'missing-argument', span: block.type, message, remedy });
  }
  const address = `import.${read?.text ?? '[*]'}`;
  const declaration: Import = {
    kind: 'import',
    address,
    name: block.type,
    header: block.type,
    span: block,
    block,
    to: read && to.value,
    target: read?.target,
    id,
    identity,
    repetition: readRepetition(reader, kind),
    references: reader.references(address),
  };
  return reader.finish(declaration);
}
