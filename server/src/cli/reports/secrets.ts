import { freeReferences } from '../../config/references';
import type { Sources } from '../../plan/sources';
import { endOf, type OffsetRange, rangeOf, startOf } from '../../syntax/span';
import type { Block, Body, Expression, SourceFile } from '../../syntax/tree';
import { childrenOf } from '../../syntax/walk';

/** The arguments of a variable that hold no value of it. Any other is its default, or may be a misspelling of that. */
const DESCRIPTIVE = new Set(['type', 'description', 'sensitive', 'ephemeral', 'nullable', 'const', 'deprecated']);

/** Which stretches of source may hold the value of a sensitive variable. It goes by name, so it errs towards hiding. */
export class Secrets {
  private names: { readonly secret: ReadonlySet<string>; readonly declared: ReadonlySet<string> } | undefined;
  private readonly ranges = new Map<string, readonly OffsetRange[]>();

  constructor(
    private readonly sources: Sources,
    private readonly modules: readonly string[],
  ) {}

  /** In order of their starts. They may overlap. */
  in(path: string): readonly OffsetRange[] {
    let ranges = this.ranges.get(path);
    if (!ranges) {
      const file = this.sources.file(path);
      ranges = file ? [...this.inFile(file)].sort((a, b) => a.start - b.start) : [];
      this.ranges.set(path, ranges);
    }
    return ranges;
  }

  private *inFile(file: SourceFile): Generator<OffsetRange> {
    if (/\.(tf|tofu|tftest|tofutest)(\.json|\.hcl)?$/.test(file.path)) return yield* this.inBody(file.body, undefined);
    const { secret, declared } = this.variableNames();
    if (secret.size === 0 || file.path.endsWith('/.plansight.json')) return;
    // In a variable file that is broken, there is no telling where a value starts or ends.
    if (file.errors.length > 0) return yield { start: 0, end: file.text.length };
    yield* file.body.blocks.map(({ braces }) => rangeOf(braces));
    for (const { name, value } of file.body.attributes) {
      if (secret.has(name.text) || !declared.has(name.text)) yield rangeOf(value);
    }
  }

  private *inBody(body: Body, block: Block | undefined): Generator<OffsetRange> {
    const { secret } = this.variableNames();
    const isSecretVariable = block?.type.text === 'variable' && secret.has(block.labels[0]?.text ?? '');
    if (isSecretVariable && (body.damaged || body.attributes.some(({ value }) => value.kind === 'invalid'))) {
      return yield { start: startOf(block.braces) + 1, end: endOf(block) };
    }
    const givesValues = block?.type.text === 'module' || block?.type.text === 'variables';
    for (const { name, value } of body.attributes) {
      const isGiven = givesValues && secret.has(name.text) && freeReferences(value).length === 0;
      if (isGiven || (isSecretVariable && !DESCRIPTIVE.has(name.text))) yield rangeOf(value);
      else yield* markedLiterals(value);
    }
    for (const nested of body.blocks) yield* this.inBody(nested.body, nested);
  }

  private variableNames(): NonNullable<Secrets['names']> {
    if (this.names) return this.names;
    const checked = this.modules.map((directory) => this.sources.module(directory));
    const called = checked
      .flatMap((module) => [...module.calls.values()].map((call) => this.sources.callTarget(module, call)))
      .flatMap((target) => (target.kind === 'found' ? target.module : []));
    const variables = [...new Set([...checked, ...called])].flatMap((module) => [...module.variables.values()]);
    const secret = variables.filter(({ sensitive, ephemeral }) => sensitive || ephemeral);
    return (this.names = {
      secret: new Set(secret.map(({ name }) => name.text)),
      declared: new Set(variables.map(({ name }) => name.text)),
    });
  }
}

/** The constants in `sensitive("…")`. */
function markedLiterals(root: Expression): OffsetRange[] {
  const ranges: OffsetRange[] = [];
  const pending = [root];
  for (let expression = pending.pop(); expression; expression = pending.pop()) {
    const marks = expression.kind === 'call' && expression.name.text === 'sensitive';
    for (const child of childrenOf(expression)) {
      if (marks && freeReferences(child).length === 0) ranges.push(rangeOf(child));
      else pending.push(child);
    }
  }
  return ranges;
}
