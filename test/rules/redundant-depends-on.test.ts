import { testsOf } from './rule-cases';

describe('redundant-depends-on', () => {
  const { finds, fixes } = testsOf('redundant-depends-on');

  finds(
    'an entry that a reference or another entry repeats',
    `
    resource "terraform_data" "db" {}
    resource "terraform_data" "a" {
      input      = terraform_data.db.id
      depends_on = [terraform_data.db] #! hint
    }
    resource "terraform_data" "b" { depends_on = [terraform_data.db, terraform_data.db] } #! hint`,
  );

  finds(
    'an entry that adds something',
    `
    resource "terraform_data" "db" { count = 2 }
    module "m" { source = "./m" }
    resource "terraform_data" "a" {
      input      = [terraform_data.db[0].id, module.m.id]
      depends_on = [terraform_data.db, module.m]
    }
    module "n" {
      source     = "./m"
      after      = terraform_data.a.id
      depends_on = [terraform_data.a]
    }
    --- m/main.tf
    variable "after" { default = 1 }
    output "id" { value = var.after }`,
  );

  fixes(
    'remove the argument with its last entry',
    `
    resource "terraform_data" "db" {}
    resource "terraform_data" "a" {
      input⟦     →⟧ = terraform_data.db.id⟦
      depends_on = [terraform_data.db]→⟧
    }`,
  );
});
