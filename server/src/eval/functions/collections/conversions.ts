import type { Span } from '../../../syntax/span';
import { pendingOn } from '../../../values/causes';
import { convert } from '../../../values/convert';
import type { Failure } from '../../../values/failure';
import { fail } from '../../../values/failure';
import type { Type } from '../../../values/type';
import { BOOL, DYNAMIC, NUMBER, STRING, listOf, mapOf, setOf, withoutOptional } from '../../../values/type';
import type { Value } from '../../../values/value';
import { NULL, isPending, typeOf, withMarks } from '../../../values/value';
import type { FunctionDefinition } from '../definition';
import { anything } from './arguments';

function converted(value: Value, type: Type, span: Span): Value | Failure {
  const located = value.kind === 'opaque' && !value.condition ? { ...value, condition: span } : value;
  const result = convert(located, type);
  return result.kind === 'failure' ? fail(result.message, 0) : result;
}

const conversion = (name: string, type: Type, description: string): FunctionDefinition => ({
  name,
  description,
  parameters: [anything('value')],
  returns: type,
  call([value = NULL], { call }) {
    const result = converted(value, type, call);
    // Terraform forgets the element type and the refinements of an unknown here.
    return result.kind !== 'failure' && isPending(value) ? withMarks(pendingOn(type, [value]), value.marks) : result;
  },
});

export const conversionFunctions: readonly FunctionDefinition[] = [
  conversion('tostring', STRING, 'Converts a number or a bool to a string.'),
  conversion('tonumber', NUMBER, 'Converts a string of decimal digits to a number.'),
  conversion('tobool', BOOL, 'Converts the string "true" or "false" to a bool.'),
  conversion('tolist', listOf(DYNAMIC), 'Converts a tuple or a set to a list, whose elements all have one type.'),
  conversion('toset', setOf(DYNAMIC), 'Converts a tuple or a list to a set, dropping duplicates and order.'),
  conversion('tomap', mapOf(DYNAMIC), 'Converts an object to a map, whose elements all have one type.'),
  {
    name: 'convert',
    description: 'Converts a value to a type that is written as for a variable.',
    only: 'terraform',
    parameters: [{ ...anything('value'), allowMarked: false }, anything('type')],
    returns: DYNAMIC,
    call([value = NULL, model = NULL], { call }) {
      const type = typeOf(model);
      return isPending(value) ? pendingOn(withoutOptional(type), [value]) : converted(value, type, call);
    },
  },
];
