import assert from 'node:assert/strict';
import { startOf } from '../../server/src/syntax/span';
import { Fixture } from '../fixture';

const TEXT = 'output "a" { value = ["é", var.absent] }\n';

function findingsIn(bytes: Buffer, name = 'main.tf') {
  const fixture = new Fixture({ 'other.tf': '' });
  fixture.disk.set(`/project/${name}`, bytes);
  return fixture.findings();
}

describe('files as people save them', () => {
  it('reads past a byte-order mark, which takes no column', () => {
    const [finding, ...others] = findingsIn(Buffer.from(`\uFEFF${TEXT}`));
    assert.deepEqual([finding.code, startOf(finding.span), others], ['undeclared-reference', TEXT.indexOf('var.'), []]);
  });

  const FOREIGN: [string, Buffer][] = [
    ['UTF-16 LE', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
    ['UTF-16 LE', Buffer.from(TEXT, 'utf16le')],
    ['UTF-16 BE', Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()],
  ];
  for (const name of ['main.tf', 'main.tf.json', 'terraform.tfvars', '.plansight.json']) {
    it(`names the encoding of ${name}, and says nothing else`, () => {
      for (const [encoding, bytes] of FOREIGN) {
        assert.deepEqual(
          findingsIn(bytes, name).map(({ message }) => message.includes(`saved as ${encoding}`)),
          [true],
        );
      }
    });
  }

  it('points at the first byte of a legacy code page, but lets one pass in a comment as Terraform does', () => {
    const [finding] = findingsIn(Buffer.from(TEXT, 'latin1'));
    assert.match(finding.message, /legacy code page/);
    assert.equal(startOf(finding.span), TEXT.indexOf('é'));
    assert.deepEqual(findingsIn(Buffer.from('# é\noutput "a" { value = 1 }\n', 'latin1')), []);
  });

  it('names line ends that Terraform refuses', () => {
    assert.match(new Fixture({ 'main.tf': 'locals {\r}\r' }).findings()[0].message, /LF or CRLF/);
  });

  it('refuses a huge file without reading it, and calls nothing undeclared on its account', () => {
    const fixture = new Fixture({ 'main.tf': 'output "a" { value = var.a }\n' });
    fixture.disk.set('/project/variables.tf', Buffer.alloc(9 * 1024 * 1024, ' '));
    assert.deepEqual(
      fixture.findings().map(({ message }) => message.slice(0, 14)),
      ['File too large'],
    );
  });
});
