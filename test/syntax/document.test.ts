import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { difference } from '../../server/src/lsp/difference';
import { Document, type Grammar, loadGrammar } from '../../server/src/syntax/document';
import { formatText } from '../../server/src/syntax/format';
import { parseFile } from '../../server/src/syntax/parse';
import { endOf, type Span, startOf } from '../../server/src/syntax/span';
import { textOf } from '../../server/src/syntax/text';
import type { Body, Expression, SourceFile } from '../../server/src/syntax/tree';
import { childrenOf } from '../../server/src/syntax/walk';

function retype(document: Document, after: string): void {
  const { start, end, text } = difference(document.file.text, after);
  document.edit(start, end, text);
}

const PATH = '/main.tf';
const SAMPLE = `# 😀
top = [1, f(a.b[*].c, -2)]

resource "a" "b" {
  name = "x-\${var.y}" // why
  tags = {
    k = [for v in local.z : v.id if v.on]
  }
  lifecycle {
    text = <<-EOT
      %{ if a }b%{ endif }
    EOT
  }
}
/* between */
output "c" { value = a ? b : c }
locals {
  d = 1
}
`;
const PIECES = [
  ...' \n\r\t"{}[]().,=#$\\\ufeff😀',
  ...['', '\r\n', '${', '%{', '/*', '*/', '<<EOT\n', '\nEOT\n', 'x', '1e3', 'x = ', 'b {\n', '\n}\n', 'for'],
];
const editRuns = fc.array(
  fc.record({
    at: fc.noBias(fc.nat(1000)),
    length: fc.constantFrom(0, 0, 0, 1, 1, 5, 40, 1000),
    text: fc.constantFrom(...PIECES),
    undone: fc.boolean(),
  }),
  { maxLength: 12, size: 'max' },
);

/** Every span lies in the one around it, so that a search by offset finds it. */
function assertNested(file: SourceFile): void {
  const check = (span: Span, start: number, end: number): void =>
    assert.ok(start <= startOf(span) && span.start <= span.end && endOf(span) <= end, JSON.stringify(file.text));
  const checkExpression = (expression: Expression, outer: Span): void => {
    check(expression, startOf(outer), endOf(outer));
    for (const child of childrenOf(expression)) checkExpression(child, expression);
  };
  const checkBody = ({ attributes, blocks }: Body, start: number, end: number): void => {
    for (const item of [...attributes, ...blocks]) check(item, start, end);
    for (const attribute of attributes) checkExpression(attribute.value, attribute);
    for (const block of blocks) checkBody(block.body, startOf(block), endOf(block));
  };
  checkBody(file.body, 0, file.text.length);
  for (const { span } of file.errors) check(span, 0, file.text.length);
}

describe('Document', () => {
  let grammar: Grammar;
  before(async () => {
    const read = (file: string): Uint8Array => readFileSync(`${__dirname}/../../node_modules/${file}`);
    const wasm = read('tree-sitter-wasm/out/terraform/tree-sitter-terraform.wasm');
    grammar = await loadGrammar(wasm, read('web-tree-sitter/web-tree-sitter.wasm'));
  });

  for (const withGrammar of [false, true]) {
    describe(withGrammar ? 'with the grammar' : 'without the grammar', () => {
      const opened: Document[] = [];
      const open = (text: string): Document => {
        const document = new Document(PATH, text);
        if (withGrammar) document.useGrammar(grammar);
        opened.push(document);
        return document;
      };
      afterEach(() => opened.splice(0).forEach((document) => document.dispose()));

      it('keeps the blocks that an edit left alone, and retires the other', () => {
        const document = open(SAMPLE);
        const [resource, output, locals] = document.file.body.blocks;
        retype(document, SAMPLE.replace('a ? b', 'var.'));
        assert.equal(document.file.body.blocks[0], resource);
        assert.equal(document.file.body.blocks[2], locals);
        assert.deepEqual(
          [resource, output, locals].map((block) => block!.anchor.retired),
          [false, true, false],
        );
        assert.equal(textOf(document.file, locals!), 'locals {\n  d = 1\n}');
      });

      it('keeps both neighbours of a new line', () => {
        const document = open('a {}\nb {}\n');
        const { blocks } = document.file.body;
        document.edit(5, 5, '# c\n');
        assert.ok(document.file.body.blocks.every((block, index) => block === blocks[index]));
      });

      it('equals a fresh parse after any edits', () => {
        const property = fc.property(editRuns, (edits) => {
          const document = open(SAMPLE);
          const expect = (text: string): void => assert.deepEqual(document.file, parseFile(PATH, text));
          for (const { at, length, text, undone } of edits) {
            const before = document.file.text;
            const start = at % (before.length + 1);
            const after = before.slice(0, start) + text + before.slice(start + length);
            document.edit(start, start + length, text);
            expect(after);
            assertNested(document.file);
            assert.equal(formatText(after) === undefined, document.file.errors.length > 0);
            if (!undone) continue;
            retype(document, before);
            expect(before);
          }
        });
        fc.assert(property, { seed: 1, numRuns: 60 });
      });
    });
  }

  it('follows a file that is typed from start to end', () => {
    const document = new Document(PATH, '');
    for (let end = 1; end <= SAMPLE.length; end++) {
      retype(document, SAMPLE.slice(0, end));
      assert.deepEqual(document.file, parseFile(PATH, SAMPLE.slice(0, end)));
      assertNested(document.file);
    }
  });

  it("has tree-sitter's ranges while the text is valid, also if the grammar comes late", () => {
    const document = new Document(PATH, 'a = "😀${b.}"\n');
    const texts = (): string[] =>
      document.concreteRangesAt(9).map(({ start, end }) => document.file.text.slice(start, end));
    document.useGrammar(grammar);
    assert.deepEqual(texts(), []);
    document.edit(11, 11, 'c');
    assert.ok(texts().includes('${b.c}'));
    document.edit(11, 12, '');
    assert.deepEqual(texts(), []);
    document.edit(11, 11, 'de');
    assert.ok(texts().includes('${b.de}'));
    document.dispose();
  });

  it('holds one tree in wasm memory, and none once disposed of', () => {
    const alive = new Set<unknown>();
    const parse: Grammar['parser']['parse'] = (...args) => {
      const tree = grammar.parser.parse(...args)!;
      const free = tree.delete.bind(tree);
      tree.delete = () => void (alive.delete(tree) && free());
      alive.add(tree);
      return tree;
    };
    const document = new Document(PATH, 'a = b\n');
    document.useGrammar({ ...grammar, parser: Object.create(grammar.parser, { parse: { value: parse } }) });
    for (const typed of 'c.d.e') {
      document.edit(document.file.text.length - 1, document.file.text.length - 1, typed);
      assert.equal(alive.size, 1);
    }
    document.dispose();
    assert.equal(alive.size, 0);
  });

  it('believes the strict reader where tree-sitter rejects valid text', () => {
    const document = new Document(PATH, 'a = 1\n');
    document.useGrammar(grammar);
    document.edit(5, 5, 'e3');
    assert.deepEqual(document.file.errors, []);
    assert.deepEqual(document.concreteRangesAt(4), []);
  });
});
