import type { Reference, Variable } from '../../config/declarations';
import { madeType } from '../../config/dynamic';
import { freeReferences } from '../../config/references';
import { evaluate } from '../../eval/evaluate';
import type { Path } from '../../providers/planning/difference';
import { readsFiles } from '../../providers/planning/read-identity';
import { encloses, type Span } from '../../syntax/span';
import type { Body, Expression } from '../../syntax/tree';
import type { Value } from '../../values/value';
import { decodeBody } from '../decode';
import { Evaluation } from '../evaluation';
import { isResource, type ModuleNode, type Node } from '../node';
import type { Plan } from '../plan';
import { factsOf } from '../resource-facts';
import { type Change, type ModuleInstance, SINGLE, type Site } from '../results';
import type { SiteScope } from '../scope';
import { argumentFor, settingFor } from '../variable';
import { type Culprit, culpritsAmong, type Pair } from './culprits';
import { areAlike, partAt } from './parts';
import { changesInBody, changesInExpression, nearestChange, type TextChange } from './text-changes';

/** A value is followed back through no more than this many declarations. */
const MAX_QUESTIONS = 5000;

const READS_A_FILE = /^(?:core::)?(?:file\w*|templatefile)$/;

/** A place in today's text that is to blame. */
export interface Origin {
  readonly span: Span;
  readonly place: ModuleNode;
  /** `file`: something that reads a file which was edited. `removal`: a block was removed nearby. */
  readonly kind: 'text' | 'file' | 'removal';
}

/** Why a value differs: text that was edited, or a change to another resource. */
export type Lead = Origin | Change;

/** Why does the value of this text differ from the baseline's, at this path? */
interface Question {
  readonly sites: Pair<Site>;
  readonly path: Path;
  readonly changes: readonly TextChange[];
  readonly references: readonly Reference[];
  readonly spans: readonly Span[];
  readonly values: Pair<(scope: SiteScope) => Value>;
  /** To blame if neither the text nor its references are. */
  readonly otherwise?: Origin;
}

type Next = Question | Lead;

export const originAt = (site: Site, span: Span): Origin => ({ span, place: site.instance.place, kind: 'text' });

const both = <A, B>({ now, before }: Pair<A>, map: (side: A) => B): Pair<B> => ({ now: map(now), before: map(before) });

const whole = <T>({ now, before }: Pair<T | undefined>): Pair<T> | undefined =>
  now && before ? { now, before } : undefined;

export const siteOf = (instance: ModuleInstance, name: string): Site => ({
  node: instance.place.node(name),
  instance,
  member: SINGLE,
});

/** Follows a changed value back through locals, variables, arguments, outputs and variable files. */
export class Search {
  constructor(private readonly plans: Pair<Plan>) {}

  ofArgument(sites: Pair<Site>, path: Path): Lead[] {
    return this.follow(this.argument(sites, path));
  }

  /** Why a block has an instance with this key on one side only. */
  ofInstance(sites: Pair<Site>, key: unknown): Lead[] {
    return this.follow(this.repetition(sites, typeof key === 'string' ? [key] : []));
  }

  private follow(start: readonly Next[]): Lead[] {
    const leads = new Set<Lead>();
    const asked = new Set<string>();
    const queue = [...start];
    for (const next of queue) {
      if (!('sites' in next)) {
        leads.add(next);
        continue;
      }
      const { node, instance, member } = next.sites.now;
      const key = JSON.stringify([instance.address, node.name, String(member.key), next.spans[0]?.start, next.path]);
      if (asked.has(key) || asked.size >= MAX_QUESTIONS) continue;
      asked.add(key);
      queue.push(...this.answer(next));
    }
    return [...leads];
  }

  private answer({ sites, path, changes, references, spans, values, otherwise }: Question): Next[] {
    const scopeOf = (plan: Plan, site: Site) => () => new Evaluation(plan, site.node, site.instance).scope(site);
    const scopes = { now: scopeOf(this.plans.now, sites.now), before: scopeOf(this.plans.before, sites.before) };
    const change = nearestChange(changes, path);
    const edited = change && originAt(sites.now, change.span);
    const withTodaysInputs = (text: (scope: SiteScope) => Value) => partAt(text(scopes.now()), path);
    // Text that was only rewritten gives the same value as the old text would.
    if (edited && !areAlike(withTodaysInputs(values.before), withTodaysInputs(values.now))) return [edited];
    const culprits = culpritsAmong(references, scopes, (scope) => partAt(values.now(scope), path));
    if (culprits.length > 0) return culprits.flatMap((culprit) => this.behind(sites, culprit));
    const fallback = otherwise ?? fileCallIn(sites.now, spans) ?? edited;
    return fallback ? [fallback] : [];
  }

  private expression(sites: Pair<Site>, texts: Pair<Expression>, path: Path, otherwise?: Origin): Question {
    return {
      sites,
      path,
      changes: changesInExpression(texts.before, texts.now),
      references: freeReferences(texts.now),
      spans: [texts.now],
      values: both(texts, (text) => (scope: SiteScope) => evaluate(text, scope, [])),
      otherwise,
    };
  }

  private argument(sites: Pair<Site>, path: Path): Next[] {
    const [node, old] = [sites.now.node, sites.before.node];
    if (!isResource(node) || !isResource(old)) return [];
    const bodies = both({ now: node, before: old }, ({ declaration }) => only(declaration.config, path[0]));
    const spans = [...bodies.now.attributes, ...bodies.now.blocks];
    const { schema, source } = factsOf(this.plans.now.graph, node);
    const decode = (body: Body) => (scope: SiteScope) =>
      decodeBody(new Evaluation(this.plans.now, node, sites.now.instance), scope, body, schema?.block, source);
    const { header, references } = node.declaration;
    return [
      {
        sites,
        path,
        changes: changesInBody(bodies.before, bodies.now, header),
        references: references.filter(({ expression }) => spans.some((span) => encloses(span, expression))),
        spans,
        values: both(bodies, decode),
      },
    ];
  }

  private repetition(sites: Pair<Site>, path: Path): Next[] {
    const { now, before } = both(sites, ({ node: { declaration } }) =>
      declaration && 'repetition' in declaration ? declaration.repetition : undefined,
    );
    const span = now?.attribute ?? sites.now.node.declaration?.header;
    if (!now || now.kind !== before?.kind) return span ? [originAt(sites.now, span)] : [];
    const blocks = both(sites, (site) => ({ ...site, member: SINGLE }));
    return [this.expression(blocks, { now: now.attribute.value, before: before.attribute.value }, path)];
  }

  private behind(from: Pair<Site>, { reference, path }: Culprit): Next[] {
    const { key } = from.now.member;
    if (reference.kind === 'each') return this.repetition(from, typeof key === 'string' ? [key, ...path] : []);
    const sites = both(from, ({ instance }) => siteOf(instance, reference.address));
    const { now, before } = both(sites, ({ node }) => node.declaration);
    if (now?.kind === 'local' && before?.kind === 'local')
      return [this.expression(sites, { now: now.attribute.value, before: before.attribute.value }, path)];
    if (now?.kind === 'variable' && before?.kind === 'variable') return this.variable(sites, { now, before }, path);
    if (now?.kind === 'call') return this.output(sites, path);
    return now?.kind === 'resource' ? this.resource(sites, path) : [];
  }

  private variable(sites: Pair<Site>, variables: Pair<Variable>, path: Path): Next[] {
    const now = sourceOf(this.plans.now, sites.now, variables.now);
    const before = sourceOf(this.plans.before, sites.before, variables.before);
    const types = whole(both(variables, ({ type }) => type));
    const retyped = types && nearestChange(changesInExpression(types.before, types.now), path);
    const otherwise = retyped && originAt(sites.now, retyped.span);
    if (now && now.isGiven === before?.isGiven) {
      const sources = { now, before };
      return [
        this.expression(
          both(sources, ({ site }) => site),
          both(sources, ({ text }) => text),
          path,
          otherwise,
        ),
      ];
    }
    const call = sites.now.instance.place.call;
    if (before?.isGiven && call?.declaration)
      return [{ span: call.declaration.header, place: call.parent, kind: 'text' }];
    return [now ? originAt(now.site, now.text) : (otherwise ?? originAt(sites.now, variables.now.header))];
  }

  private output(sites: Pair<Site>, path: Path): Next[] {
    const { key, inner } = splitAtInstance(sites.now.node, path);
    const childOf = (plan: Plan, { node, instance }: Site) =>
      plan.result(node, instance).children?.find(({ member }) => isKey(member.key, key));
    const children = whole({
      now: childOf(this.plans.now, sites.now),
      before: childOf(this.plans.before, sites.before),
    });
    if (!children) return this.repetition(sites, []);
    const [name, ...rest] = inner;
    const outputs = both(children, (child) => siteOf(child, `output.${name}`));
    const texts = both(outputs, ({ node: { declaration } }) =>
      declaration?.kind === 'output' ? declaration.value : undefined,
    );
    if (texts.now && texts.before) return [this.expression(outputs, { now: texts.now, before: texts.before }, rest)];
    return texts.now ? [originAt(outputs.now, texts.now)] : [];
  }

  private resource(sites: Pair<Site>, path: Path): Next[] {
    const { key, inner } = splitAtInstance(sites.now.node, path);
    const changeOf = (plan: Plan, { node, instance }: Site) =>
      plan.result(node, instance).changes?.find(({ site }) => isKey(site.member.key, key));
    const change = changeOf(this.plans.now, sites.now);
    if (!change) return this.repetition(sites, []);
    const old = changeOf(this.plans.before, sites.before);
    const before = change.prior?.stored?.site ?? old?.site;
    const isWritten = (at: Path): boolean =>
      !areAlike(partAt(change.prior?.config ?? old?.config, at), partAt(change.config, at));
    if (before && inner.length > 0 && isWritten(inner)) return this.argument({ now: change.site, before }, inner);
    if (change.action !== 'no-op' || !before) return [change];
    // A read that gives another answer was asked another question, or else reads a file that was edited.
    const asked = (change.config.kind === 'object' ? [...change.config.entries.keys()] : []).filter((name) =>
      isWritten([name]),
    );
    const { declaration } = sites.now.node;
    if (asked.length === 0 && declaration?.kind === 'resource' && readsFiles(declaration.type.text))
      return [{ ...originAt(sites.now, declaration.header), kind: 'file' }];
    return asked.flatMap((name) => this.argument({ now: change.site, before }, [name]));
  }
}

const only = (body: Body, name: unknown): Body => ({
  ...body,
  attributes: body.attributes.filter((attribute) => attribute.name.text === name),
  blocks: body.blocks.filter((block) => madeType(block) === name),
});

const isKey = (key: unknown, step: Path[number] | undefined): boolean =>
  key === step || (typeof key === 'number' && key === Number(step));

/** A path into the value of a block that repeats starts with the key of an instance. */
function splitAtInstance({ declaration }: Node, path: Path): { key: Path[number] | undefined; inner: Path } {
  const kind = declaration && 'repetition' in declaration ? declaration.repetition?.kind : undefined;
  return kind === 'count' || kind === 'for_each'
    ? { key: path[0], inner: path.slice(1) }
    : { key: undefined, inner: path };
}

/** The text that gives a variable its value: an argument, a line of a variable file, or else its default. */
function sourceOf(
  plan: Plan,
  site: Site,
  variable: Variable,
): { site: Site; text: Expression; isGiven: boolean } | undefined {
  const argument = argumentFor(variable, site.instance);
  if (argument) return { site: argument.site, text: argument.input.value, isGiven: true };
  const setting = site.instance.caller ? undefined : settingFor(variable, plan.graph.variableFiles);
  const text = setting?.value ?? variable.default;
  return text && { site, text, isGiven: setting !== undefined };
}

function fileCallIn({ node, instance: { place } }: Site, spans: readonly Span[]): Origin | undefined {
  const calls = place.module.sections.find(({ declaration }) => declaration === node.declaration)?.calls ?? [];
  const found = calls.find(
    ({ call }) => READS_A_FILE.test(call.name.text) && spans.some((span) => encloses(span, call)),
  );
  return found && { span: found.call, place, kind: 'file' };
}
