import { posix } from 'node:path';
import type { Dialect, Reference } from '../config/declarations';
import { readReference } from '../config/references';
import type { Problem } from '../eval/problem';
import type { Host, Scope } from '../eval/scope';
import type { Call, ReferenceExpression } from '../syntax/tree';
import { BOOL, STRING, type Type } from '../values/type';
import { EPHEMERAL, FALSE, NOT_NULL, opaqueOf, stringOf, unknownOf, type Value, withMarks } from '../values/value';
import type { PlanCause } from './cause';
import type { Evaluation } from './evaluation';
import { isMadeInTime } from './file-makers';
import { callReference } from './module-value';
import type { Site } from './results';
import { validatedValue } from './validate';

type Resolved = { readonly value: Value; readonly consumed: number } | undefined;

const DECLARED = new Set(['variable', 'local', 'resource']);

/** What names mean, and what functions may see, at one site. */
export class SiteScope implements Scope, Host {
  constructor(
    private readonly evaluation: Evaluation,
    readonly site: Site,
    private readonly own: Value | undefined,
  ) {}

  get host(): Host {
    return this;
  }

  get dialect(): Dialect {
    const { module, root } = this.site.instance.place;
    return module.dialect === 'opentofu' ? module.dialect : root.module.dialect;
  }

  get cwd(): string {
    return this.site.instance.place.root.module.directory;
  }

  readonly resolve = (expression: ReferenceExpression): Resolved => {
    const reference = readReference(expression);
    if (!('address' in reference)) return undefined;
    const resolved = this.lookUp(reference);
    const isElsewhere =
      reference.kind === 'call' || (DECLARED.has(reference.kind) && reference.address !== this.site.node.name);
    if (isElsewhere) this.evaluation.took(reference, this.site, resolved?.value);
    return resolved;
  };

  lookUp(reference: Reference): Resolved {
    if (reference.kind === 'call') return callReference(this.evaluation, this.site.instance, reference);
    const value = this.valueOf(reference);
    return value && { value, consumed: reference.consumed };
  }

  readonly suspect = (problem: Problem): void => this.evaluation.note(problem, this.site, true);

  volatile(call: Call, type: Type): Value {
    const { node, instance } = this.site;
    this.evaluation.pure = false;
    const { kind } = this.evaluation.plan.scenario;
    if (kind === 'state' || (kind !== 'validate' && call.name.text.endsWith('plantimestamp'))) {
      return opaqueOf(type, `${kind}: ${call.name.text} in ${instance.address}.${node.name} at ${call.start}`);
    }
    this.evaluation.isVolatile = true;
    const cause: PlanCause = { kind: 'volatile', node, call };
    return unknownOf(type, [cause], NOT_NULL);
  }

  readFile(path: string, call: Call): ReturnType<Host['readFile']> {
    const { evaluation } = this;
    if (evaluation.validating) return 'hidden';
    evaluation.restsOnMore();
    const read = { path, call, site: this.site };
    evaluation.fileReads.push(read);
    const content = evaluation.plan.graph.sources.readFile(path);
    return isMadeInTime(evaluation, read, content === 'missing') ? 'hidden' : content;
  }

  listFiles(directory: string, depth: number): ReturnType<Host['listFiles']> {
    return this.evaluation.validating ? 'hidden' : this.evaluation.plan.graph.sources.listFiles(directory, depth);
  }

  private valueOf(reference: Reference): Value | undefined {
    const { member } = this.site;
    switch (reference.kind) {
      case 'variable':
      case 'local':
      case 'resource':
        return this.declared(reference);
      case 'count':
      case 'each': {
        if (!member.pure) this.evaluation.pure = false;
        if ((reference.kind === 'each') !== (member.value !== undefined)) return undefined;
        return reference.address === 'each.value' ? member.value : member.keyValue;
      }
      case 'self':
        return this.site.node.declaration?.kind === 'resource' ? this.own : undefined;
      case 'path':
      case 'terraform':
        return this.environment(reference.address);
      case 'call':
      case 'action':
        return undefined;
    }
  }

  private declared(reference: Reference): Value | undefined {
    const { instance } = this.site;
    const node = instance.place.node(reference.address);
    const { declaration } = node;
    if (!declaration) return this.refuse(reference.expression, `${reference.address} is not declared.`);
    if (node === this.site.node) return reference.kind === 'variable' ? this.own : undefined;
    if (declaration.kind === 'resource' && !fitsRepetition(reference, declaration.repetition?.kind)) return undefined;
    if (this.evaluation.validating && declaration.kind !== 'local') return validatedValue(this.evaluation, node);
    return this.evaluation.peek(node, instance).value;
  }

  /** Terraform resolves every name before it evaluates, so neither `try` nor a condition can spare one. */
  private refuse(span: ReferenceExpression, detail: string): undefined {
    const { site, evaluation } = this;
    evaluation.restsOnMore();
    const problem = { kind: 'invalid-value', summary: 'Invalid reference', detail, span } as const;
    if (!site.instance.place.module.damaged) evaluation.note(problem, site, false);
    return undefined;
  }

  private environment(address: string): Value | undefined {
    const { place } = this.site.instance;
    if (address.endsWith('.applying')) {
      return withMarks(this.evaluation.validating ? unknownOf(BOOL, []) : FALSE, EPHEMERAL);
    }
    if (this.evaluation.validating) return unknownOf(STRING, [], NOT_NULL);
    switch (address) {
      case 'path.module':
        return stringOf(posix.relative(this.cwd, place.module.directory) || '.');
      case 'path.root':
        return stringOf('.');
      case 'path.cwd':
        return stringOf(this.cwd);
      case 'terraform.workspace':
      case 'tofu.workspace':
        return this.evaluation.plan.workspace;
      default:
        return undefined;
    }
  }
}

/** A missing or needless instance key is an invalid reference, which is reported as that and nothing else. */
function fitsRepetition(reference: Reference, repetition: string | undefined): boolean {
  const step = reference.expression.steps[reference.consumed];
  if (repetition === 'count' || repetition === 'for_each') return step?.kind !== 'attribute';
  return step?.kind !== 'key';
}
