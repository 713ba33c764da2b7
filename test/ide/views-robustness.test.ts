import assert from 'node:assert/strict';
import fc from 'fast-check';
import { blastRadius } from '../../server/src/ide/blast-radius';
import { codeLenses } from '../../server/src/ide/code-lenses';
import { dependencyGraph } from '../../server/src/ide/dependency-graph';
import { explainAddress } from '../../server/src/ide/explain';
import { hoverAt } from '../../server/src/ide/hover';
import { inlayHints } from '../../server/src/ide/inlay-hints';
import { finish } from '../../server/src/plan/graph';
import { touches } from '../../server/src/syntax/span';
import { filesOf, Fixture, ROOT } from '../fixture';
import { DEFERRED_MODULE } from './hazards';

const FILES = filesOf(`
variable "v" { type = list(object({ k = string })) }
locals {
  l    = { for i, x in var.v : x.k => "\${i}%{ for y in [uuid()] }\${y}%{ endfor }" }
  ids  = values(module.web)[*].id
  loop = local.loop
}
resource "tls_cert_request" "r" {
  for_each = local.l
  dynamic "subject" {
    for_each = local.ids
    content { country = try(subject.value, each.value) }
  }
  lifecycle { replace_triggered_by = [aws_vpc.main] }
}
check "c" {
  data "aws_vpc" "v" { id = aws_vpc.main.id }
}${DEFERRED_MODULE}--- a.tf.json
{ "output": { "j": { "value": ["\${local.ids[0]}", { "a": "\${var.v}" }] } } }
--- terraform.tfvars
v = [{ k = "c" }]`);

const SCRAPS = ['', '.', '"', '${', '}', '{', '[', '(', '\n', '=', '[*]', '😀'];

describe('views of a plan', () => {
  it('answer at any cursor while the text is being edited', function () {
    this.timeout(60_000);
    const edit = fc.record({ at: fc.nat(), removed: fc.nat(6), scrap: fc.constantFrom(...SCRAPS) });
    const property = fc.property(
      fc.constantFrom(...Object.keys(FILES)),
      fc.array(edit, { minLength: 1, maxLength: 3 }),
      (name, edits) => {
        const { workspace } = new Fixture(FILES);
        const path = `${ROOT}/${name}`;
        workspace.moduleDirectories();
        workspace.open(path, FILES[name]);
        for (const { at, removed, scrap } of edits) {
          const { length } = workspace.sources.file(path)!.text;
          workspace.edit(path, at % length, Math.min((at % length) + removed, length), scrap);
          const file = workspace.sources.file(path)!;
          for (let offset = at % 5; offset <= file.text.length; offset += 5) {
            const linkTo = ({ anchor }: { anchor: { retired: boolean } }) => (assert.ok(!anchor.retired), '');
            const hover = finish(hoverAt(workspace, { file, offset }, linkTo));
            assert.ok(!hover || (touches(hover.span, offset) && !hover.markdown.includes('undefined')), `${offset}`);
          }
          assert.ok(
            finish(inlayHints(workspace, file, 0, Infinity, 'all')).every((it) => it.offset <= file.text.length),
          );
          for (const lens of finish(codeLenses(workspace, file))) {
            assert.ok(finish(blastRadius(workspace.root(lens.root), lens.node))?.length);
          }
          const root = workspace.root(ROOT);
          const { nodes, edges } = finish(dependencyGraph(root));
          const ids = new Set(nodes.map(({ id }) => id));
          assert.ok(edges.every(({ from, to }) => ids.has(from) && ids.has(to)));
          for (const { address } of root.graph.nodes()) finish(explainAddress(root, address));
        }
      },
    );
    fc.assert(property, { seed: 7, numRuns: 20 });
  });
});
