import { testsOf } from './rule-cases';

describe('invalid-type', () => {
  const { finds, fixes } = testsOf('invalid-type');

  finds(
    'malformed constraints',
    `
    variable "a" { type = list(strnig) } #! error
    variable "b" { type = map(string, number) } #! error
    variable "c" { type = optional(string) } #! error
    variable "d" { type = object({ "a b" = string }) } #! error
    variable "e" { type = list }
    output "a" {
      type  = text #! error
      value = 1
    }`,
  );

  finds(
    'types of resources',
    `
    resource "terraform_dta" "a" {} #! error
    resource "random_pets" "a" {} #! warning
    resource "random_something_newer" "a" {}`,
  );

  fixes(
    'the nearest keyword',
    `
    variable "a" { type = list(⟦strnig→string⟧) }`,
  );

  fixes(
    'the nearest constructor',
    `
    variable "a" { type = ⟦lsit→list⟧(string) }`,
  );

  fixes(
    "another language's name",
    `
    variable "a" { type = ⟦boolean→bool⟧ }`,
  );
});
