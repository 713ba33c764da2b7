import assert from 'node:assert/strict';
import { evaluate } from '../../server/src/eval/evaluate';
import type { Problem } from '../../server/src/eval/problem';
import { causesIn, conditionIn } from '../../server/src/values/causes';
import { compare } from '../../server/src/values/compare';
import { hasHiddenType } from '../../server/src/values/value';
import { parse, run, scopeOf, valueOf } from './harness';
import { NAMES, states } from './states';

/** Each line is `expression ⇒ result`. */
const rows = (table: TemplateStringsArray): [string, string][] =>
  table[0]!
    .trim()
    .split('\n')
    .map(
      (line) =>
        line
          .replaceAll('@{', '${')
          .split('⇒')
          .map((cell) => cell.trim()) as [string, string],
    );

const RESULTS = {
  operators: rows`
    n + 1 ⇒ opaque
    x == x ⇒ true
    x == y ⇒ opaque
    "a-@{x}" == "b" ⇒ false
    "@{x}-a" != "" ⇒ true
    list == [] ⇒ false
    [for s in list : s] == [] ⇒ opaque
    length(list) >= 0 ⇒ true
    false && flag ⇒ false
    flag || true ⇒ true
    flag && ready ⇒ maybe!
    x == id ⇒ unknown
    "@{x}-@{id}" ⇒ unknown
    "@{x}-@{id}" != "" ⇒ maybe
    startswith("@{x}@{id}", "a") ⇒ maybe`,
  conditionals: rows`
    flag ? "a" : "a" ⇒ "a"
    flag ? "a" : "b" ⇒ opaque
    flag ? id : arn ⇒ unknown
    flag ? id : "b" ⇒ maybe!
    flag ? { a = 1, b = 2, c = id, d = id } : { a = 1, b = 3, c = arn, d = "" } ⇒ {a=1 b=opaque c=unknown d=maybe!}
    flag ? [id] : [] ⇒ opaque(*=unknown)
    flag ? { a = id } : null ⇒ opaque(a=unknown)
    length(flag ? [id] : []) ⇒ opaque
    keys(flag ? { a = id } : {}) ⇒ opaque(*="a")
    (flag ? 1 : 2) > 0 ⇒ true
    (flag ? "a-@{id}" : null) != null ⇒ maybe
    (flag ? id : null) != null ⇒ maybe!
    flag ? [][0] : "b" ⇒ "b"
    flag && [][0] ⇒ opaque
    true ? [{ a = 1 }, any] : [] ⇒ [{a=1} opaque]
    true ? { a = 1, b = any } : {} ⇒ {a=1 b=opaque}
    true ? "a" : any ⇒ "a"
    ready ? x : "b" ⇒ unknown
    ready ? x : null ⇒ maybe!`,
  'try and can': rows`
    try(map["k"], "d") ⇒ opaque
    try(object.name, "d") ⇒ opaque
    try(object.nmae, "d") ⇒ "d"
    try({ a = 1, b = x }.a, 2) ⇒ 1
    try(lookup({ a = 1, b = x }, "a"), 2) ⇒ 1
    try(counted[0].zone, "") ⇒ opaque
    try(counted[0].id, null) ⇒ maybe!
    try(flag ? [][0] : 1, 2) ⇒ opaque
    can(regex("^a", x)) ⇒ opaque
    can(counted[0].zone) ⇒ opaque
    can(x) ⇒ true
    try(unsure.a, 1) ⇒ maybe
    try(undeclared, 1) ⇒ maybe`,
  loops: rows`
    { for k, v in map : k => keyed[k].id } ⇒ opaque(*=unknown)
    { for k, v in map : keyed[k].id => v } ⇒ maybe!
    [for s in list : s if keyed[s].id != ""] ⇒ maybe!
    toset([for s in list : keyed[s].id]) ⇒ maybe!
    length(toset([for s in list : keyed[s].id])) > 0 ⇒ maybe
    counted[*].id ⇒ opaque(*=unknown)
    length(counted[*].id) ⇒ opaque
    length(sort(counted[*].id)) ⇒ opaque
    [for s in ["a", "b"] : s if s == "a" || flag] ⇒ opaque(0="a" *="b")
    length([for s in toset(["a", x]) : s]) ⇒ opaque
    length({ for s in [x, y] : s => id }) ⇒ 2
    [for a in list : [for b in list : a == b]] ⇒ opaque(*=opaque(*=opaque))
    [for o in objects : o.nmae] ⇒ opaque(*=opaque)
    { for k, v in object : k => 1 } ⇒ {name=1}
    { for o in objects : o.name => id... } ⇒ opaque(*=opaque(*=unknown))
    x[*] ⇒ opaque(*=opaque)`,
  functions: rows`
    upper(x) ⇒ opaque
    merge(map, { a = id }) ⇒ opaque(a=unknown *=opaque)
    merge({ a = "1" }, map).a ⇒ opaque
    merge({ a = "1" }, flag ? { b = id } : {}).a ⇒ "1"
    merge({ a = "1" }, { for s in list : "k-@{s}" => id }).a ⇒ "1"
    merge([for s in list : { (s) = id }]...) ⇒ opaque(*=unknown)
    concat(["a"], counted[*].id) ⇒ opaque(0="a" *=unknown)
    element(concat(counted[*].id, [""]), 0) ⇒ maybe!
    flatten([for o in objects : [for s in list : { key = s, id = id }]]) ⇒ opaque(*={id=unknown key=opaque})
    values(keyed)[*].zone ⇒ opaque(*="z")
    keys(keyed) ⇒ opaque(*=opaque)
    lookup(keyed, x).id ⇒ unknown
    lookup(flag ? { a = id } : {}, "b", "d") ⇒ "d"
    { a = id, b = "" }[x] ⇒ maybe!
    one(counted[*].id) ⇒ maybe!
    coalesce(x, id) ⇒ maybe!
    coalesce("a-@{x}", id) ⇒ opaque
    contains(["a", x], "a") ⇒ true
    contains(counted[*].id, "a") ⇒ maybe!
    alltrue([flag, false]) ⇒ false
    zipmap(list, counted[*].id) ⇒ opaque(*=unknown)
    setproduct(list, counted[*].id) ⇒ opaque(*=[opaque unknown])
    jsonencode(counted[*].id) ⇒ maybe!
    provider::aws::arn_parse(x) ⇒ opaque
    provider::aws::arn_parse([id]) ⇒ unknown`,
  'what we lack facts about': rows`
    unsure.a[0] ⇒ maybe
    unsure_object.nmae ⇒ maybe
    upper(unsure_object) ⇒ maybe
    unsure ? [][0] : {}.a ⇒ maybe
    unsure && ready ⇒ maybe
    unsure && false ⇒ false
    [for s in unsure : s.a] ⇒ maybe
    length([unsure, 1]) ⇒ 2
    upper("@{unsure}@{id}") ⇒ unknown`,
};

describe('values that Terraform has and we do not', () => {
  for (const [topic, table] of Object.entries(RESULTS)) {
    describe(topic, () => {
      for (const [text, expected] of table) it(text, () => assert.equal(states(valueOf(text, NAMES)), expected));
    });
  }

  describe('errors that come whatever the value is', () => {
    for (const [text, summary] of rows`
      object.nmae ⇒ Unsupported attribute
      objects[*].nmae ⇒ Unsupported attribute
      counted[0].nmae ⇒ Unsupported attribute
      set[0] ⇒ Invalid index
      (flag ? { a = 1 } : {})["b"] ⇒ Invalid index
      upper(list) ⇒ Invalid function argument
      flag ? [][0] : {}.a ⇒ Invalid index
      flag ? x : list ⇒ Inconsistent conditional result types
      [for s in x : s] ⇒ Iteration over non-iterable value
      [for s in concat(["a"], list) : s.name] ⇒ Unsupported attribute`) {
      it(text, () => assert.equal(run(text, NAMES).problems[0]?.summary, summary));
    }
  });

  describe('identity', () => {
    for (const [pair, expected] of rows`
      upper(x), upper(x) ⇒ same
      upper(x), upper(y) ⇒ uncertain
      "@{x}-a", format("%s-a", x) ⇒ same
      "@{x}-a", join("-", [x, "a"]) ⇒ same
      "@{x}-a", "@{x}-b" ⇒ different
      "a@{x}", "@{y}a" ⇒ uncertain
      map.a, map["a"] ⇒ same
      map.a, map.b ⇒ uncertain
      keyed["a"].name, keyed["a"].name ⇒ same
      keyed["a"].name, keyed["b"].name ⇒ uncertain
      (counted[*].name)[0], (counted[*].name)[1] ⇒ uncertain
      flag ? 1 : 2, flag ? 1 : 2 ⇒ same
      flag ? 1 : 2, flag ? 2 : 1 ⇒ uncertain
      [for s in list : upper(s)], [for t in list : upper(t)] ⇒ same
      [for s in list : s if s != "a"], [for s in list : s if s != "b"] ⇒ uncertain
      merge(map, { a = "1" }), merge(map, { a = "2" }) ⇒ different
      toset([x, y]), toset([y, x]) ⇒ same
      id, id ⇒ different
      unsure, unsure ⇒ uncertain`) {
      it(pair, () => {
        const [a, b] = [0, 1].map((i) => valueOf(`[${pair}][${i}]`, NAMES));
        assert.equal(compare(a!, b!), expected);
      });
    }
  });

  describe('causes', () => {
    for (const [text, expected] of rows`
      "@{id}@{arn}@{id}" ⇒ id arn
      ready ? id : arn ⇒ ready
      coalesce(id, arn) ⇒ id
      { a = id, b = arn }.b ⇒ arn
      lookup({ a = id }, "a", arn) ⇒ id
      { for s in [id] : s => arn } ⇒ id
      flag ? id : "b" ⇒ id`) {
      it(text, () =>
        assert.equal(
          causesIn(valueOf(text, NAMES))
            .map((cause) => cause.kind)
            .join(' '),
          expected,
        ),
      );
    }
  });

  describe('the condition that is named', () => {
    for (const [text, expected] of rows`
      upper(!flag ? id : "b") ⇒ !flag
      toset([for s in list : keyed[s].id]) ⇒ list
      jsonencode([for s in ["a"] : id if flag]) ⇒ flag`) {
      it(text, () => {
        const { start, end } = conditionIn(valueOf(text, NAMES))!;
        assert.equal(text.slice(start, end), expected);
      });
    }
  });

  it('notes that a branch may have been converted to a type that we cannot see', () => {
    assert.equal(hasHiddenType(valueOf('true ? [] : any', NAMES)), true);
    assert.equal(hasHiddenType(valueOf('true ? [] : list', NAMES)), false);
  });

  it('passes on a wrong attribute that only some values reach, unless it is caught or never reached', () => {
    const suspects = (text: string): (string | undefined)[] => {
      const found: Problem[] = [];
      evaluate(parse(text), scopeOf(NAMES, { suspect: (problem) => found.push(problem) }), []);
      return found.map((problem) => problem.missingName?.name);
    };
    assert.deepEqual(suspects('[for o in objects : o.nmae]'), ['nmae']);
    assert.deepEqual(suspects('try([for o in objects : o.nmae], [])'), []);
    assert.deepEqual(suspects('true ? [] : [for o in objects : o.nmae]'), []);
  });
});
