/**
 * An abstract interpreter for the Go that builds schemas. It computes what it can; all else is `UNKNOWN`.
 * Under a condition that it cannot decide it runs every branch, and what those branches write becomes unknown.
 */
import { evaluate } from './expressions';
import { either } from './operators';
import { shortName, specOf, type Declaration, type GoFile, type PackageLoader } from './packages';
import { runBody } from './statements';
import { child, childrenAt, type Node } from './syntax';
import { bindTypeParameters, findMember, zero } from './types';
import { ANY_FIELD, external, first, is, slice, UNKNOWN } from './values';
import type { Closure, GoMap, Mutable, Primitive, Scope, Struct, Value } from './values';

/** What to use in place of a package's symbol, by its qualified name; undefined to use the symbol itself. */
export type StandIns = (name: string, machine: Machine) => Value | undefined;

const MAX_CALL_DEPTH = 100;

class OutOfSteps extends Error {}

export class Machine {
  private clock = 0;
  private doubtSince = 0;
  private stepsLeft = Infinity;
  private readonly calls: { syntax: Node; doubtSince: number }[] = [];
  private readonly globals = new Map<string, Value>();

  constructor(
    readonly loadPackage: PackageLoader,
    private readonly standIns: readonly StandIns[],
  ) {}

  newStruct(type: Value, fields: Iterable<[string, Value]> = [], pointer = false): Struct {
    return { kind: 'struct', type, pointer, fields: new Map(fields), born: this.clock };
  }

  newMap(entries: Iterable<[Primitive, Value]> = [], partial = false): GoMap {
    return { kind: 'map', entries: new Map(entries), partial, born: this.clock };
  }

  fileScope(file: GoFile): Scope {
    return { file, parent: undefined, variables: new Map(), born: this.clock };
  }

  innerScope(parent: Scope): Scope {
    return { file: parent.file, parent, variables: new Map(), born: this.clock };
  }

  /** Go copies a struct whenever it is assigned or passed. */
  copy(value: Value): Value {
    if (!is(value, 'struct') || value.pointer) return value;
    return this.newStruct(
      value.type,
      [...value.fields].map(([name, inner]) => [name, this.copy(inner)]),
    );
  }

  /** Runs code that may or may not run in truth. */
  doubtfully<Result>(run: () => Result): Result {
    return this.withDoubtSince(++this.clock, run);
  }

  inDoubt(target: Mutable): boolean {
    return target.born < this.doubtSince;
  }

  /** What `target` holds in a place after `after` is written over `before`. */
  written(target: Mutable, before: Value, after: Value): Value {
    return this.inDoubt(target) ? either(before, after) : this.copy(after);
  }

  /** False if the code did not finish within that many statements. */
  finishesWithin(steps: number, run: () => void): boolean {
    this.stepsLeft = steps;
    try {
      run();
      return true;
    } catch (error) {
      if (error instanceof OutOfSteps) return false;
      throw error;
    } finally {
      this.stepsLeft = Infinity;
    }
  }

  step(): void {
    if (--this.stepsLeft < 0) throw new OutOfSteps();
  }

  /** A package's symbol; external if we do not read that package, and undefined if it has no such symbol. */
  global(path: string, name: string): Value | undefined {
    const qualified = `${path}.${name}`;
    if (this.globals.has(qualified)) return this.globals.get(qualified);
    let value = this.standIn(qualified);
    if (value === undefined) {
      const goPackage = this.loadPackage(path);
      const declaration = goPackage?.find(name);
      if (goPackage && !declaration) return undefined;
      // A symbol that depends on itself, through a function that it holds, is unknown meanwhile.
      this.globals.set(qualified, UNKNOWN);
      value = declaration ? this.withDoubtSince(0, () => this.declared(declaration)) : external(qualified);
    }
    this.globals.set(qualified, value);
    return value;
  }

  setGlobal(path: string, name: string, value: Value): void {
    this.globals.set(`${path}.${name}`, this.written({ born: 0 }, this.global(path, name) ?? null, value));
  }

  functionValue(declaration: Declaration, receiver?: Value): Value {
    const { name, syntax, file } = declaration;
    return { kind: 'closure', name, syntax, scope: this.fileScope(file), receiver };
  }

  call(callee: Value | undefined, args: readonly Value[] = []): Value {
    if (is(callee, 'closure')) return this.callClosure(callee, args);
    if (is(callee, 'native')) return callee.run(args);
    args.forEach(escape);
    if (is(callee, 'probe')) return callee.observer.called(callee.path, args);
    return is(callee, 'external') && callee.args === undefined ? { ...callee, args } : UNKNOWN;
  }

  /** The method's first result; undefined if the value has no such method. */
  callMethod(receiver: Value, name: string, args: readonly Value[] = []): Value | undefined {
    const method = is(receiver, 'struct') ? findMember(this, receiver, name) : undefined;
    return method === undefined ? undefined : first(this.call(method, args));
  }

  private standIn(name: string): Value | undefined {
    for (const standIns of this.standIns) {
      const value = standIns(name, this);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  private withDoubtSince<Result>(since: number, run: () => Result): Result {
    const before = this.doubtSince;
    this.doubtSince = since;
    try {
      return run();
    } finally {
      this.doubtSince = before;
    }
  }

  private declared(declaration: Declaration): Value {
    if (declaration.kind === 'func') return this.functionValue(declaration);
    const spec = specOf(declaration);
    if (spec === undefined) return UNKNOWN;
    const scope = this.fileScope(declaration.file);
    if (spec.type === 'type_spec') return { kind: 'named-type', declaration };
    if (spec.type === 'type_alias') return evaluate(this, child(spec, 'type'), scope);

    const position = childrenAt(spec, 'name').findIndex(({ text }) => text === shortName(declaration.name));
    const group = declaration.syntax().children;
    if (spec.type === 'const_spec') scope.variables.set('iota', group.indexOf(spec));
    // A constant without a value repeats the expression above it.
    const source =
      spec.type === 'const_spec'
        ? group.slice(0, group.indexOf(spec) + 1).findLast((line) => child(line, 'value'))
        : spec;
    const values = childrenAt(source, 'value');
    if (values.length > 0) return first(evaluate(this, values[position], scope));
    return child(spec, 'type') ? zero(this, evaluate(this, child(spec, 'type'), scope)) : UNKNOWN;
  }

  private callClosure(closure: Closure, args: readonly Value[]): Value {
    const syntax = closure.syntax();
    // Recursion under a condition that we cannot decide would never end.
    const endless = this.calls.some((call) => call.syntax === syntax && call.doubtSince !== this.doubtSince);
    if (endless || this.calls.length >= MAX_CALL_DEPTH) return UNKNOWN;

    const scope = this.innerScope(closure.scope);
    bindTypeParameters(syntax, closure.typeArguments, scope);
    this.bindParameters(child(syntax, 'receiver'), [closure.receiver ?? null], scope, false);
    this.bindParameters(child(syntax, 'parameters'), args, scope, true);
    this.calls.push({ syntax, doubtSince: this.doubtSince });
    try {
      return runBody(this, syntax, scope);
    } finally {
      this.calls.pop();
    }
  }

  private bindParameters(list: Node | undefined, args: readonly Value[], scope: Scope, copies: boolean): void {
    let position = 0;
    for (const parameter of list?.children ?? []) {
      const names = childrenAt(parameter, 'name');
      if (names.length === 0) position++;
      for (const { text } of names) {
        const variadic = parameter.type === 'variadic_parameter_declaration';
        const value = variadic ? slice(args.slice(position)) : args[position++];
        scope.variables.set(text, value === undefined ? UNKNOWN : copies ? this.copy(value) : value);
      }
    }
  }
}

/** Code that we cannot see may change what it is given. */
function escape(value: Value): void {
  if (is(value, 'map')) value.partial = true;
  else if (is(value, 'probe')) value.observer.escaped(value.path);
  else if (is(value, 'struct') && value.pointer && !is(value.type, 'external')) value.fields.set(ANY_FIELD, UNKNOWN);
}
