import type { Body, Expression, Step } from '../../server/src/syntax/tree';
import { childrenOf } from '../../server/src/syntax/walk';

const sketchStep = (step: Step): string => (step.kind === 'attribute' ? `.${step.name}` : `[${sketch(step.key)}]`);

/** An expression on one line, with its grouping made plain. */
export function sketch(expression: Expression): string {
  const group = (head: string): string => `(${[head, ...childrenOf(expression).map(sketch)].join(' ')})`;
  switch (expression.kind) {
    case 'string':
      return expression.form === 'bare' ? `'${expression.value}` : JSON.stringify(expression.value);
    case 'number':
      return expression.text;
    case 'keyword':
      return String(expression.value);
    case 'reference':
      return expression.root + expression.steps.map(sketchStep).join('');
    case 'traversal':
      return sketch(expression.source) + expression.steps.map(sketchStep).join('');
    case 'splat-item':
      return '*';
    case 'unary':
    case 'binary':
      return group(expression.operator);
    case 'call':
      return group(expression.name.text + (expression.expandsLast ? '...' : ''));
    case 'wrapped':
      return group(expression.form);
    case 'for':
      return group(
        `for ${expression.keyName?.text ?? '_'},${expression.valueName.text}${expression.grouped ? '...' : ''}`,
      );
    default:
      return group(expression.kind);
  }
}

/** A body on one line: arguments, then blocks, then `!` if it is damaged. */
export function sketchBody({ attributes, blocks, damaged }: Body): string {
  return [
    ...attributes.map(({ name, value }) => `${name.text}=${sketch(value)}`),
    ...blocks.map(
      ({ type, labels, body }) => `${[type, ...labels].map(({ text }) => text).join(':')}{${sketchBody(body)}}`,
    ),
    ...(damaged ? ['!'] : []),
  ].join(' ');
}
