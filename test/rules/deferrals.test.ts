import assert from 'node:assert/strict';
import { Fixture } from '../fixture';

const titles = (finding) => (finding.fixes?.() ?? []).map(({ title }) => title);
const manifest = (key: string, source: string) =>
  JSON.stringify({ Modules: [{ Key: key, Source: source, Dir: `.terraform/modules/${key}` }] });

describe('data-depends-on', () => {
  it('says when, and what it replaces, and points at both', () => {
    const [finding] = new Fixture(`
      resource "terraform_data" "db" {}
      data "local_file" "seed" {
        filename   = "seed.txt"
        depends_on = [«terraform_data.db»]
      }
      resource "random_pet" "app" { prefix = data.local_file.seed.id }`).marked('data-depends-on');
    assert.equal(
      finding.message,
      'Whenever terraform_data.db has changes, data.local_file.seed is read during apply, and its results are (known after apply). That replaces random_pet.app.',
    );
    assert.deepEqual(
      finding.related!.map(({ message }) => message),
      ['data.local_file.seed is read during apply.', 'random_pet.app is replaced (prefix).'],
    );
  });

  it('is information if the dependency makes what is read, and never offers to drop that wait', () => {
    const fixture = new Fixture(`
      resource "local_file" "made" {
        filename = "a.txt"
        content  = "a"
      }
      data "local_file" "made" {
        filename   = "./a.txt"
        depends_on = [«local_file.made»]
      }
      output "hash" { value = data.local_file.made.content_md5 }`);
    const [finding] = fixture.marked('data-depends-on');
    assert.equal(finding.severity, 'information');
    assert.deepEqual(titles(finding), ['Use local_file.made instead, and remove the data source']);
    assert.match(fixture.fixed(finding.fixes!()[0])['main.tf'], /value = local_file\.made\.content_md5/);
  });

  it('is silent where nothing can be pending, or nothing takes the result', () => {
    new Fixture(`
      variable "name" { type = string }
      resource "terraform_data" "off" { count = 0 }
      resource "terraform_data" "on" {}
      data "local_file" "seed" {
        filename   = "seed.txt"
        depends_on = [terraform_data.off, var.name]
      }
      check "health" {
        data "local_file" "probe" {
          filename   = "seed.txt"
          depends_on = [terraform_data.on]
        }
        assert {
          condition     = data.local_file.probe.content != ""
          error_message = "Empty."
        }
      }`).marked('data-depends-on');
  });

  it('says so if only other values of the root variables give the read an instance', () => {
    const [finding] = new Fixture(`
      variable "look_up" { default = false }
      resource "terraform_data" "db" {}
      data "local_file" "seed" {
        count      = var.look_up ? 1 : 0
        filename   = "seed.txt"
        depends_on = [«terraform_data.db»]
      }`).marked('data-depends-on');
    assert.match(finding.message, /^With other values of the root variables, whenever terraform_data.db has changes/);
  });

  it('warns if the dependency exists for some value of a required variable', () => {
    const fixture = new Fixture(`
      variable "on" { type = bool }
      resource "terraform_data" "db" { count = var.on ? 1 : 0 }
      data "local_file" "seed" {
        filename   = "seed.txt"
        depends_on = [«terraform_data.db»]
      }
      resource "random_pet" "app" { prefix = data.local_file.seed.id }`);
    assert.match(fixture.marked('data-depends-on')[0].message, /That replaces random_pet.app/);
  });
});

describe('module-depends-on', () => {
  it('passes the ordering down to the resources of nested modules', () => {
    const fixture = new Fixture(`
      resource "terraform_data" "a" {}
      resource "terraform_data" "b" {}
      module "app" {
        source     = "./app"
        depends_on = [«terraform_data.a», «terraform_data.b»]
      }
      --- app/main.tf
      module "inner" { source = "./inner" }
      module "plain" { source = "./plain" }
      --- app/inner/main.tf
      data "local_file" "seed" { filename = "seed.txt" }
      resource "random_pet" "name" { prefix = data.local_file.seed.id }
      --- app/plain/main.tf
      resource "random_pet" "name" {}`);
    const once = new Fixture(fixture.fixed(fixture.marked('module-depends-on')[0].fixes!()[0]));
    const twice = new Fixture(once.fixed(once.findings('module-depends-on')[0].fixes!()[0]));
    assert.deepEqual(
      twice.findings().map(({ message }) => message),
      [],
    );
    assert.match(twice.files['main.tf'], /wait_for += \[terraform_data.a, terraform_data.b\]/);
    const { graph } = twice.workspace.root('/project');
    for (const place of graph.modules().filter(({ module }) => module.resources.has('random_pet.name'))) {
      assert.ok(
        graph.upstreamOf([place.node('random_pet.name')]).has(graph.root.node('terraform_data.b')),
        place.address,
      );
    }
  });

  it('follows a downloaded module, and reports what is inside it on its call', () => {
    const fixture = new Fixture({
      'main.tf':
        'resource "terraform_data" "a" {}\n«module "app"» {\n  source = "acme/app/local"\n  depends_on = [terraform_data.a]\n}\n',
      '.terraform/modules/modules.json': manifest('app', 'registry.terraform.io/acme/app/local'),
      '.terraform/modules/app/main.tf':
        'data "local_file" "seed" { filename = "s" }\nresource "random_pet" "name" { prefix = data.local_file.seed.id }\nlocals { unused = 1 }\n',
    });
    assert.match(fixture.marked('deferred-read-replaces')[0].message, /^module.app.random_pet.name is replaced/);
    assert.deepEqual(
      fixture.findings().map(({ code }) => code),
      ['deferred-read-replaces', 'module-depends-on'],
    );
    assert.match(titles(fixture.findings('module-depends-on')[0]).join(), /^Remove terraform_data.a/);
  });

  it('does not take a download of another source for the module', () => {
    const fixture = new Fixture({
      'main.tf': 'module "app" { source = "acme/other/local" }\n',
      '.terraform/modules/modules.json': manifest('app', 'registry.terraform.io/acme/app/local'),
      '.terraform/modules/app/main.tf': 'variable "needed" {}\n',
    });
    assert.deepEqual(
      fixture.findings().map(({ code, severity }) => `${severity} ${code}`),
      ['information module-not-found'],
    );
  });
});

describe('deferred-read-replaces', () => {
  it('stands on the nested argument, with the chain from the cause', () => {
    const [finding] = new Fixture(`
      resource "terraform_data" "db" {}
      data "google_compute_image" "base" {
        name       = "base"
        depends_on = [terraform_data.db]
      }
      locals { image = data.google_compute_image.base.self_link }
      resource "google_compute_instance" "web" {
        name         = "web"
        machine_type = "e2-small"
        boot_disk {
          initialize_params { image = «local.image» }
        }
        network_interface { network = "default" }
      }`).marked('deferred-read-replaces');
    assert.deepEqual(
      finding.related!.map(({ message }) => message),
      [
        'depends_on makes the read wait whenever terraform_data.db has changes.',
        'data.google_compute_image.base is read during apply.',
        'data.google_compute_image.base.self_link is known only after apply.',
        'local.image is known only after apply.',
      ],
    );
  });

  it('claims no replacement for a provider that it has no facts on', () => {
    new Fixture(`
      resource "terraform_data" "db" {}
      data "acme_team" "core" { depends_on = [terraform_data.db] }
      resource "acme_member" "ann" { team = data.acme_team.core.id }`).marked('deferred-read-replaces');
  });
});

describe('deferred-read', () => {
  it('tells a read that only creation defers from one that any change does', () => {
    const findings = new Fixture(`
      resource "random_pet" "name" {}
      locals { name = random_pet.name.id }
      «data "local_file" "direct"» { filename = random_pet.name.id }
      «data "local_file" "indirect"» { filename = local.name }`).marked('deferred-read');
    assert.match(findings[0].message, /whenever random_pet.name has changes\.$/);
    assert.match(findings[1].message, /whenever random_pet.name is created or replaced\.$/);
  });
});
