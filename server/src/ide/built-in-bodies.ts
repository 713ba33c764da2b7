import { blockSchema } from '../providers/block-schema';
import type { AttributeSchema, BlockSchema, NestedBlockSchema } from '../providers/schema';
import { BOOL, DYNAMIC, listOf, mapOf, NUMBER, STRING } from '../values/type';

/**
 * The usual arguments of the blocks that Terraform itself implements. Each is a string unless a type follows its colon,
 * `!` marks a required one, and `name{a,b}` is a nested block.
 */
const BODIES = new Map([
  ['provisioner local-exec', 'command! working_dir interpreter:list environment:map quiet:bool'],
  ['provisioner remote-exec', 'inline:list script scripts:list'],
  ['provisioner file', 'destination! source content'],
  [
    'connection',
    'host! type user password port:number timeout script_path private_key certificate agent:bool agent_identity ' +
      'host_key target_platform bastion_host bastion_host_key bastion_port:number bastion_user bastion_password ' +
      'bastion_private_key bastion_certificate proxy_scheme proxy_host proxy_port:number proxy_user_name ' +
      'proxy_user_password https:bool insecure:bool use_ntlm:bool cacert',
  ],
  ['cloud', 'organization hostname token workspaces{name,project,tags:list}'],
  ['backend local', 'path workspace_dir'],
  ['backend remote', 'organization! hostname token workspaces{name,prefix}'],
  [
    'backend s3',
    'bucket! key! region encrypt:bool use_lockfile:bool dynamodb_table kms_key_id acl profile workspace_key_prefix ' +
      'access_key secret_key token assume_role:any assume_role_with_web_identity:any endpoints:any ' +
      'allowed_account_ids:list forbidden_account_ids:list shared_config_files:list shared_credentials_files:list ' +
      'use_path_style:bool max_retries:number skip_credentials_validation:bool skip_region_validation:bool ' +
      'skip_requesting_account_id:bool skip_metadata_api_check:bool skip_s3_checksum:bool',
  ],
  [
    'backend gcs',
    'bucket! prefix credentials access_token impersonate_service_account impersonate_service_account_delegates:list ' +
      'encryption_key kms_encryption_key storage_custom_endpoint',
  ],
  [
    'backend azurerm',
    'storage_account_name! container_name! key! resource_group_name subscription_id tenant_id client_id ' +
      'client_secret access_key sas_token environment snapshot:bool use_azuread_auth:bool use_oidc:bool ' +
      'use_msi:bool use_cli:bool',
  ],
  [
    'backend http',
    'address! update_method lock_address lock_method unlock_address unlock_method username password ' +
      'skip_cert_verification:bool retry_max:number retry_wait_min:number retry_wait_max:number',
  ],
  ['backend consul', 'path! address scheme datacenter access_token http_auth gzip:bool lock:bool ca_file'],
  ['backend kubernetes', 'secret_suffix! namespace labels:map in_cluster_config:bool config_path config_context host'],
  ['backend pg', 'conn_str schema_name skip_schema_creation:bool skip_table_creation:bool skip_index_creation:bool'],
  ['backend oss', 'bucket! prefix key region endpoint encrypt:bool acl tablestore_endpoint tablestore_table profile'],
  ['backend cos', 'bucket! region! prefix key encrypt:bool acl secret_id secret_key'],
  ['backend oci', 'bucket! namespace! key region workspace_key_prefix auth config_file_profile kms_key_id'],
]);

const TYPES = new Map([
  ['bool', BOOL],
  ['number', NUMBER],
  ['list', listOf(STRING)],
  ['map', mapOf(STRING)],
  ['any', DYNAMIC],
]);

const PLAIN_ARGUMENT = {
  computed: false,
  sensitive: false,
  writeOnly: false,
  replacement: 'not-known',
  default: undefined,
  survivesUpdate: undefined,
  mayHideChange: false,
  rewritten: false,
  members: undefined,
} as const;

const SINGLE_BLOCK = {
  nesting: 'single',
  minItems: 0,
  maxItems: 1,
  computed: false,
  replacement: 'not-known',
  asAttribute: false,
} as const;

function schemaOfWords(words: readonly string[]): BlockSchema {
  const attributes = new Map<string, AttributeSchema>();
  const blocks = new Map<string, NestedBlockSchema>();
  for (const word of words) {
    const [, name = '', mark, type = '', nested] = /^(\w+)(!)?(?::(\w+))?(?:\{(.*)\})?$/.exec(word) ?? [];
    if (nested) blocks.set(name, { ...SINGLE_BLOCK, block: schemaOfWords(nested.split(',')) });
    else
      attributes.set(name, { ...PLAIN_ARGUMENT, type: TYPES.get(type) ?? STRING, required: !!mark, optional: !mark });
  }
  return blockSchema(attributes, blocks, true);
}

export function builtInBody(type: string, label: string | undefined): BlockSchema | undefined {
  const words = BODIES.get(label === undefined ? type : `${type} ${label}`);
  return words === undefined ? undefined : schemaOfWords(words.split(' '));
}

/** The provisioners, or the backends. */
export const builtInLabels = (type: string): string[] =>
  [...BODIES.keys()].filter((key) => key.startsWith(`${type} `)).map((key) => key.slice(type.length + 1));
