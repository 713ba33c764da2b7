import {
  type Arguments,
  block,
  type BlockKind,
  type BlockOptions,
  escape,
  expression,
  PLUGIN_BODY,
  written,
} from './block-kind';

const described = (descriptions: Readonly<Record<string, string>>): Arguments =>
  Object.fromEntries(Object.entries(descriptions).map(([name, description]) => [name, expression(description)]));

export const connection: BlockKind = block('How provisioners reach the remote machine.', {
  single: true,
  arguments: described({
    type: 'The protocol: "ssh" or "winrm".',
    host: 'The address of the machine.',
    port: 'The port to connect to.',
    user: 'The user to log in as.',
    password: "The user's password.",
    timeout: 'How long to wait for a connection, such as "5m".',
    script_path: 'Where scripts are copied before they run.',
    target_platform: 'The system of the machine: "unix" or "windows".',
    private_key: 'The text of an SSH key.',
    certificate: 'The text of a signed certificate for that key.',
    host_key: "The machine's public key, to verify it by.",
    agent: 'Whether to ask the SSH agent for keys.',
    agent_identity: "Which of the agent's keys to prefer.",
    proxy_scheme: "The proxy's protocol.",
    proxy_host: 'The address of a proxy to go through.',
    proxy_port: "The proxy's port.",
    proxy_user_name: 'The user for the proxy.',
    proxy_user_password: 'The password for the proxy.',
    bastion_host: 'The address of a machine to go through.',
    bastion_host_key: "The bastion's public key, to verify it by.",
    bastion_port: "The bastion's port.",
    bastion_user: 'The user for the bastion.',
    bastion_password: 'The password for the bastion.',
    bastion_private_key: 'The text of an SSH key for the bastion.',
    bastion_certificate: 'The text of a signed certificate for that key.',
    https: 'Whether WinRM uses HTTPS.',
    insecure: 'Whether WinRM accepts any certificate.',
    cacert: "The authority that signed WinRM's certificate.",
    use_ntlm: 'Whether WinRM logs in with NTLM.',
  }),
});

const provisionerOf = (description: string, own: Arguments, more?: BlockOptions): BlockKind =>
  block(description, {
    labels: ['type'],
    arguments: {
      ...own,
      when: written('Whether it runs on creation or on destruction.', { keywords: ['create', 'destroy'] }),
      on_failure: written('Whether its failure stops the apply.', { keywords: ['fail', 'continue'] }),
    },
    blocks: { connection, _: escape },
    ...more,
  });

const required = { required: true, takes: 'string' } as const;

const variants = new Map([
  [
    'local-exec',
    provisionerOf('Runs a command on the machine that runs Terraform.', {
      command: expression('The command, which a shell reads.', required),
      ...described({
        working_dir: 'The folder to run it in.',
        interpreter: 'The program and arguments that take the command, instead of the shell.',
        environment: 'Further environment variables.',
        quiet: 'Whether to leave the command out of the output.',
      }),
    }),
  ],
  [
    'remote-exec',
    provisionerOf(
      'Runs commands on the remote machine.',
      described({
        inline: 'A list of commands.',
        script: 'The path of a script to copy there and run.',
        scripts: 'The paths of several such scripts.',
      }),
    ),
  ],
  [
    'file',
    provisionerOf('Copies a file or folder to the remote machine.', {
      destination: expression('The path to write there.', required),
      ...described({ source: 'The path to copy.', content: 'The text to write, instead of a source.' }),
    }),
  ],
]);

export const provisioner: BlockKind = provisionerOf(
  'A command or file copy to run when the resource is created or destroyed.',
  {},
  { rest: PLUGIN_BODY, reservedBlocks: ['lifecycle'], variants },
);
