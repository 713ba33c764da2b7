import { testsOf } from './rule-cases';

describe('module-not-found', () => {
  const { finds, fixes } = testsOf('module-not-found');

  finds(
    'local and remote sources',
    `
    module "a" { source = "./absent" } #! error
    module "b" { source = "modules/app" } #! error
    module "c" { source = "example/network/aws" } #! information
    module "d" { source = "git::https://example.com/a.git" } #! information`,
  );

  fixes(
    'the nearest folder',
    `
    module "a" { source = "./⟦module/ap→modules/app⟧" }
    --- modules/app/main.tf
    output "a" { value = 1 }`,
  );

  fixes(
    'the leading dot',
    `
    module "a" { source = "⟦→./⟧app" }
    --- app/main.tf
    output "a" { value = 1 }`,
  );
});
