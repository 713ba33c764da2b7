import assert from 'node:assert/strict';
import fc from 'fast-check';
import { markup } from '../../server/src/lsp/client';
import { difference, differences } from '../../server/src/lsp/difference';
import { textWith } from '../../server/src/lsp/locations';
import { pathOfUri, uriOfPath } from '../../server/src/lsp/uris';
import { textEdits } from '../../server/src/lsp/workspace-edits';
import { withEdits } from './editor';

describe('URIs', () => {
  const cases: [uri: string, isWindows: boolean, path: string | undefined][] = [
    ['file:///home/me/a%20b/%C3%BC%25.tf', false, '/home/me/a b/ü%.tf'],
    ['file:/home/me/project/', false, '/home/me/project'],
    ['file://localhost/main.tf', false, '/main.tf'],
    ['file:///', false, '/'],
    ['file:///c%3A/Work/main.tf', true, '/c:/Work/main.tf'],
    ['file:///C:/Work/main.tf', true, '/c:/Work/main.tf'],
    ['file:///C:%5CWork%5Cmain.tf', true, '/c:/Work/main.tf'],
    ['file://server/share/main.tf', true, '/unc:/server/share/main.tf'],
    ['file://server/share/main.tf', false, undefined],
    ['untitled:Untitled-1', false, undefined],
    ['git:/home/me/main.tf?ref', false, undefined],
  ];
  for (const [uri, isWindows, path] of cases) {
    it(`${uri} is ${path ?? 'no file'}${isWindows ? ' on Windows' : ''}`, () => {
      assert.equal(pathOfUri(uri, isWindows), path);
      if (path) assert.equal(pathOfUri(uriOfPath(path, isWindows), isWindows), path);
    });
  }
});

describe('differences', () => {
  it('lead from any text to any other, through positions that split no character or line end', () => {
    const text = fc
      .array(fc.constantFrom('a', 'b', ' ', '\t', '\n', '\r\n', '😀', '😁', '🈀'), { maxLength: 8 })
      .map((parts) => parts.join(''));
    const property = fc.property(text, text, (before, after) => {
      for (const found of [[difference(before, after)], differences(before, after)]) {
        assert.equal(withEdits(before, textEdits(textWith(before), found)), after);
        for (const edit of found) assert.doesNotMatch(edit.text + before.slice(edit.start, edit.end), /\p{Cs}/u);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});

describe('plain text', () => {
  it('is Markdown less its marks, with code as it is', () => {
    const markdown = '**Why:** `a[*]` and *b\\_c* [main\\.tf:5](file:///main.tf#L5)\n\n```terraform\nx = a[*].b\n```';
    assert.equal(markup(markdown, ['plaintext']).value, 'Why: a[*] and b_c main.tf:5\n\nx = a[*].b');
  });
});
