import assert from 'node:assert/strict';
import { dotGraph, mermaidGraph } from '../../server/src/cli/reports/graphs';
import { fixedSpan } from '../../server/src/syntax/span';
import { DEFERRED, Folder } from './folder';

describe('plansight explain', () => {
  it('says why a value is unknown, with places', () => {
    const { status, stdout } = new Folder(DEFERRED).run('explain', 'module.m.data.local_file.f.id');
    assert.equal(status, 0);
    assert.match(
      stdout,
      /^module.m.data.local_file.f.id +string +m\/main.tf:1\n\nFirst apply +\(known after apply\)\n/,
    );
    assert.match(stdout, /depends_on on terraform_data.a +main.tf:6\n/);
  });
});

describe('plansight graph', () => {
  it('gives DOT, Mermaid and JSON', () => {
    const folder = new Folder(DEFERRED);
    assert.match(
      folder.run('graph').stdout,
      /^digraph .*"cluster_module.m".*"terraform_data.a" -> "module.m" \[style = dashed\];/s,
    );
    assert.match(
      folder.run('graph', '--format', 'mermaid').stdout,
      /^flowchart LR\n {2}subgraph n0\["module.m"\].*n3 -.-> n0/s,
    );
    const { nodes, edges } = folder.json('graph', '--format', 'json');
    const [id, label] = ['module.m.data.local_file.f', 'data.local_file.f'];
    assert.deepEqual(nodes[1], {
      id,
      kind: 'data',
      label,
      parent: 'module.m',
      marks: ['deferred'],
      file: 'm/main.tf',
      line: 1,
    });
    assert.deepEqual(edges.at(-1), { from: id, to: 'module.m.terraform_data.r', kind: 'reference' });
  });

  it('keeps a label as text', () => {
    const label = 'a"]\\N\n<b>&`_x_';
    const graph = {
      nodes: [{ id: 'a', kind: 'resource', label, span: fixedSpan('', 0, 0), marks: [] }],
      edges: [],
    } as const;
    assert.ok(dotGraph(graph).includes('label = "a\\"]\\\\N\\\\u000a<b>&amp;`_x_",'));
    assert.ok(mermaidGraph(graph).includes('n0["a#34;#93;#92;N#92;u000a#60;b#62;#38;#96;#95;x#95;"]'));
  });
});
