import assert from 'node:assert/strict';
import { posix } from 'node:path';
import type { Finding } from '../../server/src/rules/rule';
import { linesOf } from '../../server/src/syntax/lines';
import { fileOf, startOf } from '../../server/src/syntax/span';
import { filesOf, Fixture, ROOT } from '../fixture';

function marksIn(files: Record<string, string>, code: string): string[] {
  return Object.entries(files).flatMap(([name, text]) =>
    text
      .split('\n')
      .flatMap((line, at) =>
        [...line.matchAll(/#! (\w+)(?: ([\w-]+))?/g)].map(
          ([, severity, other]) => `${name}:${at + 1} ${severity} ${other ?? code}`,
        ),
      ),
  );
}

function markOf({ workspace }: Fixture, { span, severity, code }: Finding): string {
  const { line } = linesOf(workspace.sources.file(fileOf(span))!).positionAt(startOf(span));
  return `${posix.relative(ROOT, fileOf(span))}:${line + 1} ${severity} ${code}`;
}

/** Tests of one rule. A mark is `#! SEVERITY`, with a code after it if that is another rule's. */
export function testsOf(code: string) {
  const matters = (finding: Finding) => finding.code === code || ['error', 'warning'].includes(finding.severity);
  return {
    /** The rule finds what is marked and nothing else, and no other rule gives an unmarked error or warning. */
    finds(title: string, text: string, more: { marks?: string[] } = {}): void {
      it(title, () => {
        const fixture = new Fixture(text);
        const found = fixture.findings().filter(matters);
        assert.deepEqual(
          found.map((finding) => markOf(fixture, finding)).sort(),
          [...marksIn(fixture.files, code), ...(more.marks ?? [])].sort(),
        );
      });
    },

    /** The first fix of the first finding turns each `⟦before→after⟧` from the one into the other. */
    fixes(title: string, text: string): void {
      it(`fix: ${title}`, () => {
        const [before, after] = ['$1', '$2'].map((side) => filesOf(text.replace(/⟦([^→]*)→([^⟧]*)⟧/g, side)));
        const fixture = new Fixture(before);
        const fix = fixture.findings(code)[0]?.fixes?.()[0];
        assert.ok(fix, 'there is no fix');
        assert.deepEqual(fixture.fixed(fix), after);
      });
    },
  };
}
