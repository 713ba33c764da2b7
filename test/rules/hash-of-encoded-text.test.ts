import { testsOf } from './rule-cases';

describe('hash-of-encoded-text', () => {
  const { finds, fixes } = testsOf('hash-of-encoded-text');

  finds(
    'the text of a file, directly or through a local',
    `
    data "local_file" "a" { filename = "main.tf" }
    locals { encoded = filebase64("main.tf") }
    output "hash" { value = sha256(data.local_file.a.content_base64) } #! warning
    output "b" { value = { etag = md5(local.encoded) } } #! warning
    output "revision" { value = md5(local.encoded) } #! information
    output "c" { value = [md5(data.local_file.a.content), md5(base64decode(local.encoded))] }
    resource "terraform_data" "a" { triggers_replace = md5(local.encoded) }`,
  );

  fixes(
    'the attribute',
    `
    data "local_file" "a" { filename = "a" }
    output "a" { value = ⟦base64sha256(data.local_file.a.content_base64)→data.local_file.a.content_base64sha256⟧ }`,
  );

  fixes(
    'the file function',
    `
    output "a" { value = ⟦md5(filebase64("a"))→filemd5("a")⟧ }`,
  );
});
