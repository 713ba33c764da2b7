import type { Module } from '../config/declarations';
import { nameOfStep, readReference } from '../config/references';
import type { CallUse } from '../config/sections';
import type { Sources } from '../plan/sources';
import { encloses, replaceSpan, startOf } from '../syntax/span';
import { textOf } from '../syntax/text';
import type { Block, Call, Expression } from '../syntax/tree';
import { expressionsAt } from '../syntax/walk';
import { isEvaluated } from './evaluated-uses';
import { editFile } from './fixes';
import type { Fix, Rule } from './rule';

const example = (hash: string) => ({
  'main.tf': `data "local_file" "code" {\n  filename = "function.zip"\n}\n\noutput "source_code_hash" {\n  value = ${hash}\n}\n`,
});

const HASHES = new Set(['md5', 'sha1', 'sha256', 'sha512', 'base64sha256', 'base64sha512']);
/** These have an attribute `content_HASH` for each of the hashes. */
const FILE_OBJECT = /^(data\.)?local_(sensitive_)?file\./;
/** Arguments that only have to change when the file does, for which any hash will do. */
const TRIGGERS = new Set(['triggers', 'triggers_replace', 'keepers']);
/** Names that say that a value is meant as the hash of a file. Under any other, it may only have to change with it. */
const MEANS_A_HASH = /hash|etag|md5|sha\d|digest|integrity/i;
const MAX_HOPS = 8;

export const hashOfEncodedText: Rule = {
  code: 'hash-of-encoded-text',
  severity: 'warning',
  manual: {
    summary: "A hash of a file's Base64 text is given as the hash of the file.",
    trap: "`content_base64` and `filebase64()` give text, and a hash of that text is not the hash of the file's bytes. A service that works out the real one never agrees with it, so the upload is refused or planned again every time.\n\nIt is only information unless the name that the value is given, such as `source_code_hash` or `etag`, says that it is a hash.",
    failing: example('base64sha256(data.local_file.code.content_base64)'),
    cure: "Use the object's own attribute, such as `content_base64sha256`, or a file function such as `filebase64sha256`.",
    cured: example('data.local_file.code.content_base64sha256'),
  },
  checkModule({ module, sources }, report) {
    for (const { calls, block } of module.sections) {
      for (const use of calls) {
        const { name, args } = use.call;
        if (!HASHES.has(name.text) || !args[0] || !isEvaluated(use) || TRIGGERS.has(use.attribute.name.text)) continue;
        const encoded = encodedText(module, args[0]);
        if (!encoded) continue;
        const message = `This is the hash of the Base64 text, so it never equals the ${name.text} of the file itself.`;
        report(use.call, message, {
          severity: namesOf(block, use).some((it) => MEANS_A_HASH.test(it)) ? 'warning' : 'information',
          fixes: () => hashTheFile(sources, use.call, encoded),
        });
      }
    }
  },
};

/** What a call's value is known as: its argument, the keys of the objects around it, and the name of its output. */
function namesOf({ type, labels }: Block, { attribute, call }: CallUse): string[] {
  const keys = expressionsAt(attribute.value, startOf(call))
    .flatMap((part) => (part.kind === 'object' ? part.items : []))
    .flatMap(({ key, value }) => (key.kind === 'string' && encloses(value, call) ? [key.value] : []));
  return [attribute.name.text, ...keys, ...(type.text === 'output' ? labels.map(({ text }) => text) : [])];
}

/** The `filebase64(…)` or `….content_base64` that an expression is, perhaps by way of locals. */
function encodedText(module: Module, expression: Expression, hops = 0): Expression | undefined {
  if (expression.kind === 'wrapped') return encodedText(module, expression.inner, hops);
  if (expression.kind === 'call') return expression.name.text === 'filebase64' ? expression : undefined;
  if (expression.kind !== 'reference' && expression.kind !== 'traversal') return undefined;
  let head: Expression = expression;
  while (head.kind === 'traversal' || head.kind === 'index') head = head.source;
  const reference = head.kind === 'reference' ? readReference(head) : undefined;
  if (!reference || reference.kind === 'problem') return undefined;
  const declaration = module.declarations.get(reference.address);
  if (declaration?.kind === 'local' && head === expression && expression.steps.length === 1 && hops < MAX_HOPS) {
    return encodedText(module, declaration.attribute.value, hops + 1);
  }
  const isContent = nameOfStep(expression.steps.at(-1)) === 'content_base64';
  return declaration && isContent && FILE_OBJECT.test(reference.address) ? expression : undefined;
}

function hashTheFile(sources: Sources, call: Call, encoded: Expression): Fix[] {
  const source = sources.file(encoded.anchor.file);
  if (!source) return [];
  const hash = call.name.text;
  const [before, after] =
    encoded.kind === 'call' ? [/^filebase64/, `file${hash}`] : [/content_base64$/, `content_${hash}`];
  const text = textOf(source, encoded).replace(before, after);
  return editFile(sources, call, `Use ${after} (the value changes once)`, (file) =>
    file.format === source.format ? [replaceSpan(call, text)] : [],
  );
}
