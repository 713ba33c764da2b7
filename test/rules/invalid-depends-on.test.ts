import { testsOf } from './rule-cases';

describe('invalid-depends-on', () => {
  const { finds, fixes } = testsOf('invalid-depends-on');

  finds(
    'attributes and expressions',
    `
    resource "terraform_data" "db" { count = 1 }
    resource "terraform_data" "a" { depends_on = [terraform_data.db.id] } #! error
    resource "terraform_data" "b" { depends_on = [terraform_data.db[*]] } #! error
    resource "terraform_data" "c" { depends_on = concat([terraform_data.db]) } #! error
    resource "terraform_data" "d" { depends_on = ["\${terraform_data.db}"] } #! error`,
  );

  finds(
    'whatever has an address is allowed',
    `
    variable "a" { default = 1 }
    locals { a = 1 }
    module "m" { source = "./m" }
    resource "terraform_data" "db" { count = 1 }
    resource "terraform_data" "a" { depends_on = [var.a, local.a, module.m, module.m.id, terraform_data.db[0]] }
    --- m/main.tf
    output "id" { value = 1 }`,
  );

  finds(
    'it cannot be overridden',
    `
    resource "terraform_data" "a" {}
    resource "terraform_data" "b" {}
    --- override.tf
    resource "terraform_data" "b" { depends_on = [terraform_data.a] } #! error`,
  );

  fixes(
    'cut off the attribute',
    `
    resource "terraform_data" "db" { count = 1 }
    resource "terraform_data" "a" { depends_on = [terraform_data.db[0]⟦.id→⟧] }`,
  );

  fixes(
    'cut off a computed key',
    `
    resource "terraform_data" "db" { count = 1 }
    resource "terraform_data" "a" { depends_on = [terraform_data.db⟦[1 - 1].id→⟧] }`,
  );

  fixes(
    'add brackets',
    `
    resource "terraform_data" "db" {}
    resource "terraform_data" "a" { depends_on = ⟦terraform_data.db→[terraform_data.db]⟧ }`,
  );
});
