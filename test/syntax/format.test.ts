import assert from 'node:assert/strict';
import { formatText } from '../../server/src/syntax/format';

describe('formatText', () => {
  const cases: [name: string, source: string, formatted: string][] = [
    ['aligns runs of arguments', 'a=1\nlong=2\n\nb  =  3\n', 'a    = 1\nlong = 2\n\nb = 3\n'],
    ['ends a run at a value of several lines', 'a=1\nlong=[\n1,\n]\n', 'a = 1\nlong = [\n  1,\n]\n'],
    ['aligns comments', 'a=1 # x\nb="cd" // y\n', 'a = 1    # x\nb = "cd" // y\n'],
    ['counts graphemes', 'a={\n"👩‍🚀"=1\nbcde=2\n}\n', 'a = {\n  "👩‍🚀"  = 1\n  bcde = 2\n}\n'],
    ['indents once for several brackets', 'a=f([{\nb=1\n}])\n', 'a = f([{\n  b = 1\n}])\n'],
    ['tells a sign from a subtraction', 'a=- 1*(b -2)\n', 'a = -1 * (b - 2)\n'],
    ['spaces a for', 'a={for k,v in[b]:k=>v ...if!v}\n', 'a = { for k, v in [b] : k => v... if !v }\n'],
    ['closes up calls and steps', 'a=p :: f ( b ) [ 0 ] . c\n', 'a = p::f(b)[0].c\n'],
    ['leaves the text of a heredoc', 'a=<<E\n  b  ${ c }\n E\n', 'a = <<E\n  b  ${c}\n E\n'],
    ['unwraps a lone interpolation', 'a="${b}"\nc=["${d}"]\n', 'a = b\nc = ["${d}"]\n'],
    ['puts parentheses around one of several lines', 'a="${b ?\n1 : 2}"\n', 'a = (b ?\n1 : 2)\n'],
    ['quotes labels', 'a b "\\u0063"{}\n', 'a "b" "c" {}\n'],
    ['modernises a quoted type', 'variable "a" {\ntype="list"\n}\n', 'variable "a" {\n  type = list(string)\n}\n'],
    ['completes a bare type', 'variable "a" {\ntype=map\n}\n', 'variable "a" {\n  type = map(any)\n}\n'],
    ['leaves a type outside a variable', 'a {\ntype="list"\n}\n', 'a {\n  type = "list"\n}\n'],
    ['keeps CRLF', 'a {\r\n\tb=1 # c\r\n}\r\n', 'a {\r\n  b = 1 # c\r\n}\r\n'],
    ['drops a byte-order mark and adds no line end', '\ufeffa=1', 'a = 1'],
    ['keeps what terraform fmt loses by mistake', 'a "b$c" {\nd=e[true]\n}\n', 'a "b$c" {\n  d = e[true]\n}\n'],
  ];
  for (const [name, source, formatted] of cases) {
    it(name, () => {
      assert.equal(formatText(source), formatted);
      assert.equal(formatText(formatted), formatted);
    });
  }

  it('refuses a file with a syntax error', () => assert.equal(formatText('a = \n'), undefined));
});
