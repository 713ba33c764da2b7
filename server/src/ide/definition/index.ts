import { spanOfSteps } from '../../config/addresses';
import { attributeNamed } from '../../config/body';
import { keyOfStep, nameOfStep } from '../../config/references';
import { type Span, startOf, touches } from '../../syntax/span';
import { expressionsAt } from '../../syntax/walk';
import { accessBefore, positionInValue, stepAt } from '../access';
import { entryFileOf, startOfFile } from '../files';
import { calledModule } from '../modules';
import { declarationAround, inputsModule, type Place, placeAt } from '../place';
import type { Cursor, Project } from '../project';
import { nameSpanOf } from '../symbols/names';
import { mentionsInFile, type NamedSymbol, symbolAt } from '../symbols/resolve';
import { findKey, keyInType } from './keys';
import { fileDefinition } from './templates';

/** Each step back in a reference costs a search. */
const MAX_STEPS_BACK = 16;

export interface Definition {
  /** What was resolved, at the cursor. */
  readonly origin: Span;
  /** Never empty. A target may lie in a file that is not parsed, such as a template. */
  readonly targets: readonly Span[];
}

export function definitionAt(project: Project, cursor: Cursor): Definition | undefined {
  const place = placeAt(project, cursor);
  if (!place) return undefined;
  for (const find of [ofSymbol, ofStep, ofBuiltIn, ofInputKey, ofModuleSource, fileDefinition, ofWholeReference]) {
    const found = find(place);
    if (found?.targets.length) return found;
  }
  return undefined;
}

const single = (origin: Span, target: Span | undefined): Definition | undefined =>
  target && { origin, targets: [target] };

function declarationsOf({ module, address }: NamedSymbol): Span[] {
  const declaration = module.declarations.get(address);
  if (declaration && declaration.kind !== 'provider') return [declaration.name];
  if (!address.startsWith('provider.')) return [];
  const written = module.files
    .flatMap(mentionsInFile)
    .filter((it) => it.role === 'declaration' && it.address === address);
  const requirement = module.requiredProviders.get(address.slice('provider.'.length));
  return written.length === 0 && requirement ? [requirement.name] : written.map(({ whole }) => whole);
}

function ofSymbol(place: Place): Definition | undefined {
  const found = symbolAt(place.project, place);
  if (!found) return undefined;
  const { symbol, whole } = found;
  return { origin: whole, targets: symbol.kind === 'bound' ? [symbol.binding.span] : declarationsOf(symbol) };
}

function ofStep({ project, module, attribute, offset }: Place): Definition | undefined {
  const step = attribute && stepAt(attribute.value, offset);
  const access = step && accessBefore(attribute.value, startOf(step));
  const name = nameOfStep(step) ?? keyOfStep(step);
  if (!step || !access || typeof name !== 'string') return undefined;
  return single(nameSpanOf(step), findKey(project, module, access, name));
}

/** `each` and `count` lead to the argument that makes them, and `self` to its block. */
function ofBuiltIn(place: Place): Definition | undefined {
  const reference = place.attribute && expressionsAt(place.attribute.value, place.offset).at(-1);
  const declaration = declarationAround(place);
  if (reference?.kind !== 'reference' || !declaration || !('repetition' in declaration)) return undefined;
  if (reference.root === 'self') return single(spanOfSteps(reference, 0), declaration.name);
  const { repetition } = declaration;
  const root = repetition?.kind === 'for_each' ? 'each' : repetition?.kind;
  return root === reference.root ? single(spanOfSteps(reference, 1), repetition?.attribute.name) : undefined;
}

/** From a key in the value of a variable to that attribute of its type. */
function ofInputKey(place: Place): Definition | undefined {
  const { attribute, file, offset } = place;
  if (!attribute) return undefined;
  const own = attribute.name.text === 'default' ? declarationAround(place) : undefined;
  const variable = own?.kind === 'variable' ? own : inputsModule(place)?.variables.get(attribute.name.text);
  const position = variable && positionInValue(attribute.value, file.text, offset);
  const key = position?.object?.items.find((item) => touches(item.key, offset))?.key;
  if (!variable || !position || key?.kind !== 'string') return undefined;
  return single(key, keyInType(variable, [...position.path, key.value]));
}

function ofModuleSource(place: Place): Definition | undefined {
  const { project, module, attribute, body, frames } = place;
  const call = declarationAround(place);
  if (call?.kind !== 'call' || frames.length > 1 || !attribute || attribute !== attributeNamed(body, 'source')) {
    return undefined;
  }
  const child = calledModule(project, module, call);
  const path = child && entryFileOf(child);
  return path === undefined ? undefined : single(attribute.value, startOfFile(path));
}

/** A step that is written nowhere, such as a computed attribute, leads to the nearest thing before it that is. */
function ofWholeReference(place: Place): Definition | undefined {
  const { attribute } = place;
  const step = attribute && stepAt(attribute.value, place.offset);
  if (!attribute || !step) return undefined;
  const base = accessBefore(attribute.value, startOf(step))?.base;
  if (base?.kind !== 'reference') return undefined;
  const offsets = [startOf(base), ...base.steps.map((it) => startOf(nameSpanOf(it)))];
  for (const offset of offsets.slice(-MAX_STEPS_BACK).reverse()) {
    const found = ofSymbol({ ...place, offset }) ?? ofStep({ ...place, offset });
    if (found?.targets.length) return { origin: nameSpanOf(step), targets: found.targets };
  }
  return undefined;
}
