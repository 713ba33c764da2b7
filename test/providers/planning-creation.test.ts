import assert from 'node:assert/strict';
import { SENSITIVE } from '../../server/src/values/value';
import { Fixture } from '../fixture';
import { itPlans, memberAt, plannedIn, provider, resource } from './planned';

const NEW = 'terraform_data.new.id';
const PROVISIONED = { 'goog-terraform-provisioned': 'true' };
const firewall = (body: string) => resource('google_compute_firewall', `name = "f"; network = "n"; ${body}`);
const topic = (body: string) => resource('google_pubsub_topic', `name = "t"; ${body}`);

describe('planning a new object', () => {
  describe('by its schema', () => {
    itPlans([
      [
        'gives defaults, unknowns and nulls to what is left out',
        firewall(''),
        {
          priority: 1000,
          self_link: '(unknown)',
          direction: '(unknown)',
          description: null,
          allow: [],
          timeouts: null,
        },
      ],
      ['converts what is written', firewall('priority = "7"'), { priority: 7 }],
      [
        'fills in nested blocks, and leaves a computed one to the provider',
        resource('google_compute_instance', 'boot_disk {}'),
        { 'boot_disk.0.auto_delete': true, 'boot_disk.0.source': '(unknown)', scheduling: '(unknown)' },
      ],
      [
        'expands dynamic blocks',
        firewall('dynamic "allow" {; for_each = ["tcp", "tcp", "udp"]; content { protocol = allow.value }; }'),
        {
          allow: [
            { protocol: 'tcp', ports: null },
            { protocol: 'udp', ports: null },
          ],
        },
      ],
      [
        'cannot count dynamic blocks over an unknown',
        firewall(`dynamic "allow" {; for_each = split(",", ${NEW}); content { protocol = allow.value }; }`),
        { allow: '(unknown)' },
      ],
      [
        'reads blocks that are written as an argument',
        resource(
          'azurerm_route_table',
          'route = [{ name = 1, address_prefix = "a", next_hop_type = "b", next_hop_in_ip_address = null }]',
        ),
        { route: [{ name: '1', address_prefix: 'a', next_hop_type: 'b', next_hop_in_ip_address: null }] },
      ],
      ['plans no write-only value', resource('aws_db_instance', 'password_wo = "p"'), { password_wo: null }],
      [
        'knows only the written arguments of a provider without a table',
        resource('acme_thing', 'name = "a"'),
        { name: 'a', id: '(unknown)', other: '(maybe)' },
      ],
    ]);

    it('wants every attribute of a block that is written as an argument', () => {
      const body = 'name = "t"; location = "l"; resource_group_name = "g"; route = «[{ name = "a" }]»';
      const [finding] = new Fixture(resource('azurerm_route_table', body)).marked('invalid-value');
      assert.match(finding?.message ?? '', /address_prefix/);
    });

    it('keeps the mark of a sensitive null', () => {
      const object = plannedIn(resource('terraform_data', 'triggers_replace = sensitive(tomap(null))'));
      assert.equal(memberAt(object, 'triggers_replace').marks, SENSITIVE);
    });
  });

  describe('with the older SDK', () => {
    itPlans([
      [
        'makes a whole set or map unknown for one member',
        firewall(`source_tags = ["a", ${NEW}]`),
        { source_tags: '(unknown)' },
      ],
      [
        'takes an empty computed argument as left out',
        firewall('direction = ""; destination_ranges = []; target_tags = []'),
        { direction: '(unknown)', destination_ranges: '(unknown)', target_tags: [] },
      ],
      [
        'keeps an empty computed list',
        resource('google_network_services_gateway', 'addresses = []'),
        { addresses: [] },
      ],
      [
        'plans null for a value that stands for none',
        resource('google_compute_global_address', 'ip_version = "IPV4"'),
        { ip_version: null, address_type: null },
      ],
      ['drops nulls from a map', topic('labels = { a = "1", b = null }'), { labels: { a: '1' } }],
      [
        'does not promise a default that the provider may hide',
        resource('google_compute_instance', 'boot_disk {}'),
        { 'boot_disk.0.force_attach': '(opaque)', can_ip_forward: false },
      ],
      [
        'does not promise blocks that the provider may hide',
        resource('google_compute_instance', ''),
        { shielded_instance_config: '(maybe)' },
      ],
      [
        'does not promise an empty block that the provider may drop',
        resource('google_artifact_registry_repository', 'maven_config {}'),
        { maven_config: '(opaque)' },
      ],
      [
        'leaves unknown what a hook can only make unknown',
        resource('aws_launch_template', ''),
        { latest_version: '(unknown)' },
      ],
      [
        'cannot tell what a hook may fill in',
        resource('aws_cloudcontrolapi_resource', ''),
        { schema: '(maybe)', id: '(unknown)' },
      ],
    ]);
  });

  describe('with the plugin framework', () => {
    itPlans([
      [
        'keeps the known members of a map',
        resource('random_id', `byte_length = 1; keepers = { a = "1", b = ${NEW} }`),
        { keepers: { a: '1', b: '(unknown)' } },
      ],
    ]);
  });

  describe('on google', () => {
    const settings = provider('google', 'project = "p"; default_labels = { a = "0", b = "0" }');
    itPlans([
      ['takes the project from the provider', settings + topic(''), { project: 'p', deletion_policy: 'DELETE' }],
      ['cannot see a project from the environment', topic(''), { project: '(opaque)' }],
      [
        'merges the labels',
        settings + topic('labels = { a = "1" }'),
        {
          terraform_labels: { a: '1', b: '0', ...PROVISIONED },
          effective_labels: { a: '1', b: '0', ...PROVISIONED },
        },
      ],
      [
        'plans no labels if there are none',
        provider('google', 'add_terraform_attribution_label = false') + topic(''),
        { terraform_labels: '(unknown)' },
      ],
      ['cannot merge an unknown label', topic(`labels = { a = ${NEW} }`), { effective_labels: '(unknown)' }],
      [
        'merges labels that go by another name',
        resource('google_container_cluster', 'resource_labels = { a = "1" }'),
        { terraform_labels: { a: '1', ...PROVISIONED } },
      ],
      [
        'copies annotations',
        resource('google_secret_manager_secret', 'annotations = { a = "1" }'),
        { effective_annotations: { a: '1' } },
      ],
      [
        'does both in a metadata block',
        resource('google_cloud_run_service', 'metadata {; labels = { a = "1" }; annotations = { b = "2" }; }'),
        { 'metadata.0.effective_labels': { a: '1', ...PROVISIONED }, 'metadata.0.effective_annotations': { b: '2' } },
      ],
      [
        "spells out a service account's address",
        settings + resource('google_service_account', 'account_id = "robot"'),
        { email: 'robot@p.iam.gserviceaccount.com', member: 'serviceAccount:robot@p.iam.gserviceaccount.com' },
      ],
      [
        'has no address in a project that is unknown',
        resource('google_service_account', `account_id = "robot"; project = ${NEW}`),
        { email: '(unknown)', member: '(unknown)' },
      ],
      ['rewrites a folder', resource('google_project', 'folder_id = "folders/12"'), { folder_id: '12' }],
      ['rewrites a location', resource('google_storage_bucket', 'location = "eu"'), { location: 'EU' }],
      [
        'rewrites JSON as Go writes it',
        resource('google_bigquery_table', String.raw`schema = "[ {\"b\": \"<\", \"10\": 1.0, \"9\": 2} ]"`),
        { schema: String.raw`[{"10":1,"9":2,"b":"\u003c"}]` },
      ],
      [
        'cannot see the URL of a short scope',
        resource('google_compute_instance', 'service_account { scopes = ["storage-ro"] }'),
        { 'service_account.0.scopes': ['(opaque)'] },
      ],
    ]);
  });

  describe('on aws', () => {
    const settings = provider('aws', 'region = "eu-west-1"; default_tags { tags = { a = "0", b = "0" } }');
    itPlans([
      [
        'takes the region and the default tags from the provider',
        settings + resource('aws_vpc', 'tags = { a = "1" }'),
        { region: 'eu-west-1', tags_all: { a: '1', b: '0' } },
      ],
      ['leaves no tags unknown in the older SDK', resource('aws_vpc', ''), { tags_all: '(unknown)' }],
      ['plans no tags as empty in the framework', resource('aws_vpc_security_group_egress_rule', ''), { tags_all: {} }],
      [
        'does not follow ignored tags',
        provider('aws', 'ignore_tags { keys = ["a"] }') + resource('aws_vpc', 'tags = { a = "1" }'),
        { tags_all: '(opaque)' },
      ],
      [
        "lists a certificate's domains",
        resource('aws_acm_certificate', 'domain_name = "a"; validation_method = "DNS"'),
        {
          subject_alternative_names: ['a'],
          domain_validation_options: [
            {
              domain_name: 'a',
              resource_record_name: '(unknown)',
              resource_record_type: '(unknown)',
              resource_record_value: '(unknown)',
            },
          ],
        },
      ],
    ]);
  });

  describe('on other providers', () => {
    itPlans([
      [
        'rewrites an Azure location',
        resource('azurerm_resource_group', 'location = "West Europe"'),
        { location: 'westeurope' },
      ],
      [
        "does not call a manifest's object unknown",
        resource('kubernetes_manifest', 'manifest = { kind = "ConfigMap" }'),
        { object: '(maybe)' },
      ],
    ]);
  });
});
