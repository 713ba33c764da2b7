import assert from 'node:assert/strict';
import { actionsOf } from '../fixture';
import { itPlans, predicted, provider, resource } from './planned';

const NEW = 'terraform_data.new.id';
const REPLACE = 'delete,create';

/** An action with `?` is the most that may happen. */
type Case = readonly [name: string, text: string, action: string];

function itDecides(cases: readonly Case[]): void {
  for (const [name, text, expected] of cases) {
    it(name, () => {
      const prediction = predicted(`${text}\n⟦→resource "terraform_data" "new" {}⟧\n`);
      const line = actionsOf(prediction).find((action) => action.includes('.x '));
      assert.equal(line?.split(' ')[1] ?? 'nothing', expected);
    });
  }
}

const firewall = (body: string) => resource('google_compute_firewall', body);
const instance = (body: string) => resource('aws_instance', body);
const disk = (body: string) => `ebs_block_device {; ${body}; }; `;

describe('planning a change', () => {
  describe('to an argument', () => {
    itDecides([
      ['updates in place', firewall('priority = ⟦1→2⟧'), 'update'],
      ['replaces', firewall('name = "⟦a→b⟧"'), REPLACE],
      ['replaces for an unknown', firewall(`name = ⟦"a"→${NEW}⟧`), REPLACE],
      ['sees no change in writing the default', firewall('⟦→priority = 1000⟧'), 'nothing'],
      ['sees a change back to the default', firewall('⟦priority = 1→⟧'), 'update'],
      ['keeps a computed argument that is removed', firewall('⟦direction = "EGRESS"→⟧'), 'nothing'],
      ['keeps a computed argument that is emptied', firewall('direction = "⟦EGRESS→⟧"'), 'nothing'],
      ['cannot see the project that an empty one stands for', firewall('project = "⟦p→⟧"'), `${REPLACE}?`],
      [
        'sees no change in a value that stands for none',
        resource('google_compute_address', '⟦→ip_version = "IPV4"⟧'),
        'nothing',
      ],
      ['cannot see what the provider chose for a computed one', firewall('⟦→direction = "EGRESS"⟧'), `${REPLACE}?`],
      ['takes empty for left out', firewall('⟦→target_tags = []⟧; ⟦description = ""→⟧'), 'nothing'],
      ['cannot tell false from left out', firewall('⟦→disabled = false⟧'), 'update?'],
      ['drops nulls from a map', resource('aws_vpc', 'tags = { a = "1"⟦→, b = null⟧ }'), 'nothing'],
      ['ignores a write-only argument', resource('aws_db_instance', 'password_wo = "⟦a→b⟧"'), 'nothing'],
      ['plans nothing for timeouts alone', firewall('timeouts { create = "⟦1→2⟧m" }'), 'nothing'],
      ['updates user data', instance(`user_data = ⟦"a"→${NEW}⟧`), 'update'],
      [
        'replaces for user data if told to',
        instance(`user_data = ⟦"a"→${NEW}⟧; user_data_replace_on_change = true`),
        REPLACE,
      ],
      ['leaves a condition of the provider open', instance('instance_type = "⟦a→b⟧"'), `${REPLACE}?`],
      ['replaces for labels that cannot change', resource('google_bigquery_job', 'labels = { a = "⟦1→2⟧" }'), REPLACE],
    ]);
  });

  describe('that the provider may hide', () => {
    const router = (network: string) => resource('google_compute_router', `network = "${network}"`);
    const group = (location: string) => resource('azurerm_resource_group', `location = "${location}"`);
    itDecides([
      ['replaces for another location', group('⟦westeurope→northeurope⟧'), REPLACE],
      ['doubts another spelling of a location', group('⟦westeurope→West Europe⟧'), `${REPLACE}?`],
      ['replaces for another network', router('⟦a→b⟧'), REPLACE],
      ['doubts a link in place of a name', router('⟦→projects/p/global/networks/⟧a'), `${REPLACE}?`],
      [
        'doubts whatever a function of its own judges',
        resource('google_compute_disk', 'image = "⟦a→b⟧"'),
        `${REPLACE}?`,
      ],
      ['doubts an unknown in place of nothing', resource('google_compute_disk', `⟦→image = ${NEW}⟧`), `${REPLACE}?`],
      ['does not hide an unknown', resource('google_compute_disk', `image = ⟦"a"→${NEW}⟧`), REPLACE],
    ]);
  });

  describe('to a list of blocks', () => {
    const bucket = (body: string) => resource('google_storage_bucket', body);
    const machine = (body: string) => resource('google_compute_instance', body);
    itDecides([
      ['updates for a new block', bucket('cors {}; ⟦→cors { max_age_seconds = 1 }⟧'), 'update'],
      ['replaces when their number may not change', machine('network_interface {}; ⟦→network_interface {}⟧'), REPLACE],
      ['goes by the argument in a block', machine('network_interface { nic_type = "⟦GVNIC→IDPF⟧" }'), REPLACE],
      ['updates for another argument in it', machine('network_interface { stack_type = "⟦a→b⟧" }'), 'update'],
      ['keeps computed blocks that are removed', instance('⟦root_block_device { encrypted = true }→⟧'), 'nothing'],
      ['cannot see computed blocks', instance('⟦→root_block_device { encrypted = true }⟧'), `${REPLACE}?`],
      [
        'takes a dynamic block for the blocks that it makes',
        bucket('⟦cors { max_age_seconds = 1 }→dynamic "cors" {; for_each = [1]; content { max_age_seconds = 1 }; }⟧'),
        'nothing',
      ],
    ]);
  });

  describe('to a set of blocks', () => {
    const [a, b] = [disk('device_name = "a"'), disk('device_name = "b"')];
    itDecides([
      ['ignores their order and repeats', instance(`⟦${a}${b}→${b}${a}${a}⟧`), 'nothing'],
      ['replaces for a new one with an argument that forces it', instance(`${a}⟦→${b}⟧`), REPLACE],
      ['replaces when such a one goes', instance(`${a}⟦${b}→⟧`), REPLACE],
      ['replaces when that argument changes', instance(disk('device_name = "⟦a→b⟧"')), REPLACE],
      [
        'cannot tell whether another argument makes it a new member',
        instance(disk('device_name = "a"; tags = { a = "⟦1→2⟧" }')),
        `${REPLACE}?`,
      ],
      ['updates if nothing in it forces replacement', firewall('allow { protocol = "⟦tcp→udp⟧" }'), 'update'],
      [
        'does not look inside blocks that cannot be counted',
        instance(
          `dynamic "ebs_block_device" {; for_each = ⟦["a"]→split(",", ${NEW})⟧; content { device_name = "a" }; }`,
        ),
        'update',
      ],
    ]);
  });

  describe('to blocks written as an argument', () => {
    const table = (body: string) => resource('azurerm_route_table', body);
    const block = 'route {; name = "a"; address_prefix = "b"; next_hop_type = "c"; }';
    const argument =
      'route = [{ name = "a", address_prefix = "b", next_hop_type = "c", next_hop_in_ip_address = null }]';
    itDecides([
      ['takes both forms for the same', table(`⟦${block}→${argument}⟧`), 'nothing'],
      ['keeps them when nothing is written', table(`⟦${block}→⟧`), 'nothing'],
      ['removes them for an empty list', table(`⟦${block}→route = []⟧`), 'update'],
    ]);
  });

  describe('to a nested attribute', () => {
    const release = (body: string) => resource('helm_release', `set = [{ name = "a", ${body} }]`);
    itDecides([
      ['sees a change to a member', release('value = "⟦1→2⟧"'), 'update'],
      ["sees no change in writing a member's default", release('⟦→type = ""⟧'), 'nothing'],
    ]);
  });

  describe('to the provider block', () => {
    const tags = provider('aws', 'default_tags { tags = { a = "⟦1→2⟧" } }');
    itDecides([
      ['updates for default tags', tags + resource('aws_vpc', ''), 'update'],
      ['not if the resource overrides them', tags + resource('aws_vpc', 'tags = { a = "3" }'), 'nothing'],
      ['keeps the project', provider('google', 'project = "⟦a→b⟧"') + firewall(''), 'nothing'],
    ]);
  });

  describe('in place', () => {
    itPlans([
      [
        'keeps computed attributes in the older SDK, and forgets a removed argument',
        `variable "v" {}\n${firewall('⟦description = var.v→⟧; priority = ⟦1→2⟧')}`,
        { id: '(opaque)', self_link: '(opaque)', description: null },
      ],
      [
        'cannot tell what a hook makes unknown',
        resource('aws_launch_template', 'image_id = "⟦a→b⟧"'),
        { arn: '(opaque)', latest_version: '(maybe)' },
      ],
      [
        'makes unknown what the framework does not keep',
        resource('aws_eks_pod_identity_association', 'role_arn = "⟦a→b⟧"'),
        { association_arn: '(opaque)', external_id: '(unknown)' },
      ],
      [
        'plans the new labels',
        provider('google', 'add_terraform_attribution_label = false') +
          resource('google_pubsub_topic', 'labels = { a = "⟦1→2⟧" }'),
        { terraform_labels: { a: '2' }, effective_labels: '(opaque)' },
      ],
    ]);
  });
});
