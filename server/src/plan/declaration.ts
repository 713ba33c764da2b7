import type { Action, Check, Declaration, ProviderBlock } from '../config/declarations';
import { providerSource } from '../config/providers';
import { UNDECIDED } from '../values/value';
import { decodeBody } from './decode';
import type { Evaluation } from './evaluation';
import { expand } from './expansion';
import { evaluateImport } from './import';
import { evaluateCall } from './module-value';
import { evaluateOutput } from './output';
import { evaluateResource } from './resource';
import type { Result } from './results';
import { evaluateVariable } from './variable';

export function evaluateDeclaration(evaluation: Evaluation, declaration: Declaration): Result {
  switch (declaration.kind) {
    case 'variable':
      return evaluateVariable(evaluation, declaration);
    case 'local':
      return evaluation.result(evaluation.evaluate(declaration.attribute.value, evaluation.scope()));
    case 'output':
      return evaluateOutput(evaluation, declaration);
    case 'resource':
      return evaluateResource(evaluation, declaration);
    case 'call':
      return evaluateCall(evaluation, declaration);
    case 'provider':
      return evaluateProvider(evaluation, declaration);
    case 'import':
      return evaluateImport(evaluation, declaration);
    case 'check':
      return evaluateCheck(evaluation, declaration);
    case 'action':
      return evaluateAction(evaluation, declaration);
  }
}

/** The value is its configuration, which some providers copy into their resources' plans. */
function evaluateProvider(evaluation: Evaluation, provider: ProviderBlock): Result {
  const { graph } = evaluation.plan;
  const source = providerSource(evaluation.node.parent.module, provider.name.text);
  const schema = graph.sources.catalog(graph.root.module.directory).find(source)?.configuration();
  const expansion = expand(evaluation, provider.repetition);
  const configs = expansion.members.map((member) =>
    decodeBody(evaluation, evaluation.scope(evaluation.site(member)), provider.config, schema, source),
  );
  return evaluation.result((configs.length === 1 && configs[0]) || UNDECIDED, { expansion });
}

/** A failed assertion is only a warning in a plan, but an expression that cannot be evaluated still fails it. */
function evaluateCheck(evaluation: Evaluation, check: Check): Result {
  const scope = evaluation.scope();
  for (const { condition } of check.assertions) evaluation.evaluate(condition, scope);
  return evaluation.result(UNDECIDED);
}

function evaluateAction(evaluation: Evaluation, action: Action): Result {
  const expansion = expand(evaluation, action.repetition);
  for (const member of expansion.members) {
    if (action.config) decodeBody(evaluation, evaluation.scope(evaluation.site(member)), action.config, undefined, '');
  }
  return evaluation.result(UNDECIDED, { expansion });
}
