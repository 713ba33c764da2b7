import assert from 'node:assert/strict';
import { describeChanges } from '../../scripts/providers/changes';
import { scoreAgainstExact } from '../../scripts/providers/scoring/exact-schema';
import { scoreForceNew } from '../../scripts/providers/scoring/force-new';
import { readPublishedSchemas } from '../../scripts/providers/scoring/published-schemas';
import { entries, memoryTree } from './fixture';

describe("the extractor's report of changes", () => {
  it('names each type and member that differs', () => {
    const before = entries(
      'data gone legacy',
      'managed a legacy\n b list(block)\n  c string optional\n same bool optional',
    );
    const after = entries(
      'managed a framework\n b list(block)\n  c string required\n  ...\n new bool optional\n same bool optional',
    );
    assert.deepEqual(describeChanges(before, after), [
      '- data gone',
      '~ managed a: legacy -> framework',
      '~ managed a.b: now partial',
      '~ managed a.b.c: string optional -> string required',
      '+ managed a.new',
    ]);
    assert.deepEqual(describeChanges(after, after), []);
  });
});

describe('scoring', () => {
  it('counts wrong, absent and invented attributes against an exact schema', () => {
    const optional = { type: 'string', optional: true };
    const exact = {
      resource_schemas: { r: { block: { attributes: { right: optional, wrong: optional, absent: optional } } } },
    };
    const tally = scoreAgainstExact(
      entries('managed r\n right string optional\n wrong string required\n invented bool optional'),
      exact,
    );
    assert.deepEqual(tally.summary(), [
      'types found: 1 of 1 (100.00%)',
      'attributes with the right flags: 1 of 3 (33.33%)',
      'attributes with the right type: 2 of 3 (66.66%)',
      'our members that exist: 2 of 3 (66.66%)',
    ]);
  });

  it('counts missed and invented ForceNew', () => {
    const schema = {
      found: { optional: true, forceNew: true },
      missed: { optional: true, forceNew: true },
      invented: { optional: true },
    };
    const ours = entries(
      'managed r\n found bool optional replace\n missed bool optional\n invented bool optional replace',
    );
    assert.deepEqual(scoreForceNew(ours, { providerSchema: { resources: { r: { schema } } } }).faults, [
      'our ForceNew that are real: r.invented',
      'ForceNew found: r.missed',
    ]);
  });

  it('reads schemas that are published as Go constants', () => {
    const tree = memoryTree({
      'generated/register.go': 'resources["a_b"] = resource.ABSchema()\nresources["a_c"] = resource.ACSchema()',
      'generated/resource/aB.go': 'const aB = `{"block": {}, "description": "` + "`" + `"}`',
    });
    assert.deepEqual(readPublishedSchemas(tree).resource_schemas, { a_b: { block: {}, description: '`' } });
  });
});
