import { testsOf } from './rule-cases';

describe('legacy-syntax', () => {
  const { finds, fixes } = testsOf('legacy-syntax');

  finds(
    'forms that are rejected',
    `
    variable "a" { type = "string" } #! error
    output "a" { value = list("a") } #! error
    resource "terraform_data" "a" {
      lifecycle { ignore_changes = ["*"] } #! error
      provisioner "chef" {} #! error
    }`,
  );

  finds(
    'forms that still work',
    `
    resource "terraform_data" "a" { count = 1 }
    resource "terraform_data" "b" {
      input      = "\${terraform_data.a.*.id}" #! hint #! hint
      depends_on = ["terraform_data.a"] #! hint
      provisioner "local-exec" {
        when    = "destroy" #! hint
        command = "echo \${self.id}"
      }
    }
    output "a" { value = terraform_data.a.*.id[0] }`,
  );

  finds(
    'JSON has no other way',
    `
    --- main.tf.json
    { "variable": { "a": { "type": "string", "default": "a" } }, "output": { "a": { "value": "\${var.a}" } } }`,
  );

  fixes(
    'a quoted type',
    `
    variable "a" { type = ⟦"map"→map(string)⟧ }`,
  );

  fixes(
    'a quoted type with a nested default',
    `
    variable "a" {
      type    = ⟦"list"→list(any)⟧
      default = [{ a = 1 }]
    }`,
  );

  fixes(
    'list',
    `
    output "a" { value = ⟦list("a", "b")→tolist(["a", "b"])⟧ }`,
  );

  fixes(
    'map',
    `
    output "a" { value = ⟦map("a", 1, path.root, 2)→tomap({ "a" = 1, (path.root) = 2 })⟧ }`,
  );

  fixes(
    'an interpolation',
    `
    output "a" { value = ⟦"\${path.root}"→path.root⟧ }`,
  );

  fixes(
    'an interpolation that is an operand',
    `
    output "a" { value = 2 * ⟦"\${1 + 2}"→(1 + 2)⟧ }`,
  );

  fixes(
    'an interpolation that is a key',
    `
    output "a" { value = { ⟦"\${path.root}"→(path.root)⟧ = 1 } }`,
  );

  fixes(
    'a splat',
    `
    output "a" { value = [{ a = 1 }]⟦.*→[*]⟧.a }`,
  );
});
