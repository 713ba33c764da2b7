import assert from 'node:assert/strict';
import { attributeNamed } from '../../server/src/config/body';
import * as edits from '../../server/src/config/edits';
import { parseSource } from '../../server/src/config/files';
import { buildModule } from '../../server/src/config/module';
import type { TextEdit } from '../../server/src/syntax/span';
import { applyEdits } from '../../server/src/syntax/text';
import type { SourceFile } from '../../server/src/syntax/tree';

type Edit = (file: SourceFile) => TextEdit[];

const block = (file: SourceFile) => file.body.blocks.find(({ type }) => type.text !== 'other')!;
const x = (file: SourceFile) => attributeNamed(block(file).body, 'x') ?? attributeNamed(block(file).body, 'xxxx')!;
const removeEntry =
  (index: number): Edit =>
  (file) =>
    edits.removeListEntry(file, x(file), (x(file).value as any).items[index]);
const remove: Edit = (file) => edits.removeAttribute(file, x(file));
const removeBlock: Edit = (file) => edits.removeBlock(file, block(file));
const rename: Edit = (file) => edits.renameAttribute(file, x(file), 'long');
const add: Edit = (file) => edits.addAttribute(file, block(file), 'new', '0');
const addItem: Edit = (file) => edits.addToListAttribute(file, block(file), 'x', 'n');
const addBlock: Edit = (file) => edits.addBlockAfter(file, block(file), 'n {}');
const ignore: Edit = (file) =>
  edits.addToLifecycleList(file, buildModule('/', [file], 'terraform').resources.get('t.a')!, 'x', 'n');

/** `|` stands for a line end. */
const cases: [Edit, string, string][] = [
  [remove, 'b { x = 1 }|', 'b {}|'],
  [remove, 'b {|  a    = 1  # A|  xxxx = 22 # X|  bb   = 3  # B|}|', 'b {|  a  = 1 # A|  bb = 3 # B|}|'],
  [remove, 'b {|  a = 1|  x = [|  ]|  bb = 3|}|', 'b {|  a  = 1|  bb = 3|}|'],
  [remove, 'b {|  a = 1||  x = 2|}|', 'b {|  a = 1|}|'],
  [remove, 'b {|  x = <<E|text|E||  a = 1|}|', 'b {|  a = 1|}|'],
  [removeBlock, 'other {}||b {|}||other {}|', 'other {}||other {}|'],
  [removeBlock, 'other {}||b {}', 'other {}|'],
  [rename, 'b {|  aa = 1|  x  = 2|}|', 'b {|  aa   = 1|  long = 2|}|'],
  [removeEntry(0), 'b { x = [a, b] }|', 'b { x = [b] }|'],
  [removeEntry(1), 'b { x = [a, b] }|', 'b { x = [a] }|'],
  [removeEntry(0), 'b {|  x = [|    a, # A|    b # B|  ]|}|', 'b {|  x = [|    b # B|  ]|}|'],
  [removeEntry(0), 'b {|  x = [a]|}|', 'b {|}|'],
  [add, 'b {}|', 'b {|  new = 0|}|'],
  [add, 'b { a = 1 } # B|', 'b {|  a   = 1|  new = 0|} # B|'],
  [add, 'b {|  a = 1 # A||  c {}|}|', 'b {|  a   = 1 # A|  new = 0||  c {}|}|'],
  [add, 'b {|  longer = [|  ]|}|', 'b {|  longer = [|  ]|  new = 0|}|'],
  [addItem, 'b { x = [] }|', 'b { x = [n] }|'],
  [addItem, 'b { x = [a] }|', 'b { x = [a, n] }|'],
  [addItem, 'b {|  x = [|    a # A|  ]|}|', 'b {|  x = [|    a, # A|    n,|  ]|}|'],
  [addItem, 'b { x = all }|', 'b { x = all }|'],
  [addBlock, 'b {} # B|other {}|', 'b {} # B||n {}|other {}|'],
  [ignore, 'resource t a { a = 1 }|', 'resource t a {|  a = 1||  lifecycle {|    x = [n]|  }|}|'],
  [ignore, 'resource t a {|  lifecycle {}|}|', 'resource t a {|  lifecycle {|    x = [n]|  }|}|'],
];

describe('edits', () => {
  for (const [edit, before, after] of cases) {
    it(`${before} becomes ${after}`, () => {
      for (const lineEnd of ['\n', '\r\n']) {
        const text = before.replaceAll('|', lineEnd);
        assert.equal(applyEdits(text, edit(parseSource('/main.tf', text))), after.replaceAll('|', lineEnd));
      }
    });
  }

  it('add nothing to JSON, or to a block that is not closed', () => {
    assert.deepEqual(add(parseSource('/main.tf.json', '{ "locals": { "x": 1 } }')), []);
    assert.deepEqual(add(parseSource('/main.tf', 'b {\n  x = 1\n')), []);
  });
});
