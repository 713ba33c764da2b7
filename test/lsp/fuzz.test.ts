import assert from 'node:assert/strict';
import fc from 'fast-check';
import { LSPErrorCodes } from 'vscode-languageserver';
import { FEATURES } from '../../server/src/lsp/features/all';
import { LineIndex } from '../../server/src/syntax/lines';
import { Editor, stopEditorsAfterEach } from './editor';
import { HAZARD } from './texts';

const SEED = Number(process.env.FUZZ_SEED ?? 1);
const RUNS = Number(process.env.FUZZ_RUNS ?? 2);

const SAMPLES: [name: string, text: string][] = [
  ['main.tf', HAZARD['main.tf']],
  ['app/main.tf', HAZARD['app/main.tf']],
  [
    'more.tf',
    `locals {
  m = { for k, v in { a = "😀" } : k => "\${v}%{if true}x%{endif}" }
  t = <<-T
    \${try(module.app.id, local.m["a"])}
  T
}
resource "terraform_data" "r" {
  count = length(keys(local.m))
  dynamic "d" {
    for_each = [1]
    content { x = d.value }
  }
}
`.replaceAll('\n', '\r\n'),
  ],
  ['more.tf.json', '{"variable": {"v": {"type": "list(string)"}}, "output": {"o": {"value": "${var.v[0]}"}}}'],
  ['app/terraform.tfvars', '\uFEFFname = { a = [1, "b"] }\n'],
  ['main.tftest.hcl', 'run "r" {\n  assert {\n    condition = module.app.id != ""\n  }\n}\n'],
];

const SPLINTERS = [
  '',
  '"',
  '{',
  '}',
  '${',
  '[',
  '(',
  ')',
  '.',
  ',',
  '=',
  '\n',
  '\r',
  '<<E\n',
  '/*',
  '😀',
  'var.',
  ' ? ',
  '::',
];

const mutation = fc.record({ at: fc.nat(), length: fc.nat(6), text: fc.constantFrom(...SPLINTERS) });
const damage = fc.record({ mutations: fc.array(mutation, { maxLength: 2 }), cut: fc.option(fc.nat(), { freq: 2 }) });

const BY_POSITION =
  /completion|signatureHelp|definition|declaration|references|Highlight|selection|ename|hover|codeAction|graph/;

describe('every request, at every position of damaged files', () => {
  stopEditorsAfterEach();

  for (const [name, sample] of SAMPLES) {
    it(`is answered in ${name}`, async function () {
      this.timeout(RUNS * 30_000);
      const editor = await Editor.start(HAZARD, { settings: { inlayHints: 'all' } });
      await editor.open(name, sample);
      const { textDocument } = editor.document(name);
      for (const { mutations, cut } of fc.sample(damage, { seed: SEED + sample.length, numRuns: RUNS })) {
        let text = sample;
        for (const { at, length, text: splinter } of mutations)
          text = text.slice(0, at % text.length) + splinter + text.slice((at % text.length) + length);
        if (cut !== null) text = text.slice(0, cut % text.length);
        await editor.setText(name, text);

        const lines = new LineIndex(text);
        const positions = Array.from({ length: text.length + 1 }, (_, offset) => lines.positionAt(offset));
        const beyond = { line: lines.lineCount + 1, character: 500 };
        for (const position of [...positions, beyond]) {
          const range = { start: position === beyond ? positions[0] : position, end: position };
          const context = { includeDeclaration: true, diagnostics: [] };
          const named = { uri: textDocument.uri, newName: 'renamed', query: 'a', node: 'terraform_data.base' };
          const params = { textDocument, position, positions: [position], range, context, ...named };
          const asked = FEATURES.filter(({ method }) => position === beyond || BY_POSITION.test(method));
          await Promise.all(
            asked.map(({ method }) =>
              editor.request(method, params).catch(({ code }) => {
                const where = `${method} at ${JSON.stringify([position, text])}\n${editor.logged.join('\n')}`;
                assert.ok(code === LSPErrorCodes.RequestFailed && /rename/i.test(method), where);
              }),
            ),
          );
        }
      }
    });
  }
});
