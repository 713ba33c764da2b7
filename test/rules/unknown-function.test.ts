import { testsOf } from './rule-cases';

describe('unknown-function', () => {
  const { finds, fixes } = testsOf('unknown-function');

  finds(
    'the severity follows whether the call is evaluated',
    `
    variable "on" { default = false }
    output "a" { value = uper("a") } #! error
    output "b" { value = var.on ? uper("a") : core::upper("a") } #! warning
    output "c" { value = try(uper("a"), "a") } #! information`,
  );

  finds(
    "a provider's function needs its requirement",
    `
    terraform {
      required_providers {
        terraform = { source = "terraform.io/builtin/terraform" }
      }
    }
    output "a" { value = provider::terraform::encode_expr(1) }
    output "b" { value = provider::terraform::encode(1) } #! error
    output "c" { value = provider::time::rfc3339_parse("a") } #! error`,
  );

  finds(
    'OpenTofu has no convert',
    `
    --- main.tofu
    output "a" { value = convert(1, string) } #! error`,
  );

  fixes(
    'the nearest name',
    `
    output "a" { value = ⟦uper→upper⟧("a") }`,
  );
});
