import {
  type Arguments,
  block,
  type BlockKind,
  type BlockOptions,
  constant,
  CONSTANTS,
  early,
  escape,
  expression,
  EXPRESSIONS,
  flag,
  PLUGIN_BODY,
  text,
  typeConstraint,
  written,
} from './block-kind';
import type { Dialect } from './declarations';
import { connection, provisioner } from './provisioners';

export type { ArgumentForm, ArgumentKind, BlockKind } from './block-kind';

const count = expression('How many instances to make. Each has its `count.index`.', { takes: 'number' });
const forEach = expression('A map or a set of strings, with one instance for each `each.key`.');
const provider = written('The provider configuration to use, such as `aws.east`.');
const dependsOn = written('Objects to wait for, besides those that it refers to.', { takes: 'list' });
const metaArguments: Arguments = { count, for_each: forEach, provider, depends_on: dependsOn };

const condition = (description: string, more?: BlockOptions) =>
  block(description, {
    arguments: {
      condition: expression('Must be true.', { required: true, takes: 'bool' }),
      error_message: expression('What to say when the condition is false.', { required: true, takes: 'string' }),
    },
    ...more,
  });
const precondition = condition('A condition that must hold before this object is evaluated.');
const postcondition = condition('A condition that the result, `self`, must meet.');

const actionTrigger = block('Runs actions when this resource is created or updated.', {
  arguments: {
    events: written('When the actions run.', {
      required: true,
      takes: 'list',
      keywords: ['before_create', 'after_create', 'before_update', 'after_update'],
    }),
    actions: written('The actions to run, in order.', { required: true, takes: 'list' }),
    condition: expression('The actions run only if this is true.', { takes: 'bool' }),
  },
});

/** Valid wherever a provider's schema has a nested block. */
export const DYNAMIC_BLOCK: BlockKind = block('Makes one nested block for each element of a collection.', {
  labels: ['block type'],
  arguments: {
    for_each: expression('The collection to repeat over.', { required: true }),
    iterator: written("The name of the current element; by default the block's label."),
    labels: expression('The labels of each block that is made.', { takes: 'list' }),
  },
  blocks: { content: block('The body of each block.', { rest: PLUGIN_BODY, single: true, required: true }) },
});

const variable = block('An input of this module, read as `var.NAME`.', {
  labels: ['name'],
  arguments: {
    type: typeConstraint('The type that values are converted to.'),
    default: constant('The value when none is given. Without it the variable is required.'),
    description: text('What the variable is for.'),
    sensitive: flag('Hides the value, and all that is made from it, in plans.'),
    ephemeral: flag('Keeps the value out of plan files and state.'),
    nullable: flag('If false, a null argument gives the default instead.'),
    const: flag('The value is known before the plan, so that module sources may use it.'),
    deprecated: text('A warning for callers that still set this variable.'),
  },
  blocks: { validation: condition('A condition that the value must meet.') },
});

const output = (tofu: boolean) =>
  block('A result of this module, which callers read as `module.CALL.NAME`.', {
    labels: ['name'],
    arguments: {
      value: expression('The result.', { required: true }),
      ...(!tofu && { type: typeConstraint('The type that the value is converted to.') }),
      description: text('What the output is for.'),
      sensitive: flag('Hides the value in plans.'),
      ephemeral: flag('Lets the output pass on an ephemeral value.'),
      deprecated: text('A warning for callers that still read this output.'),
      depends_on: dependsOn,
    },
    blocks: { precondition },
  });

const check = block('Assertions that warn, but never stop a plan.', {
  labels: ['name'],
  blocks: {
    data: block('A data source that only this check can read.', {
      labels: ['type', 'name'],
      arguments: { provider, depends_on: dependsOn },
      blocks: { _: escape },
      rest: PLUGIN_BODY,
      reservedArguments: ['count', 'for_each'],
      reservedBlocks: ['lifecycle', 'locals'],
      single: true,
    }),
    assert: condition('A condition to warn about.', { required: true }),
  },
});

const action = block('An operation of a provider that resources can trigger.', {
  labels: ['type', 'name'],
  arguments: { count, for_each: forEach, provider },
  blocks: { config: block("The action's own arguments.", { rest: PLUGIN_BODY, single: true }) },
});

const importBlock = block('Brings an existing object under management.', {
  arguments: {
    to: written('The resource instance that takes the object.', { required: true }),
    id: expression("The object's id, in the form that its provider expects.", { takes: 'string' }),
    identity: expression('The attributes that identify the object, instead of an id.', { takes: 'map' }),
    for_each: expression('A collection, with one import for each element.'),
    provider,
  },
});

const moved = block('Records a new address, so that the object is kept instead of replaced.', {
  arguments: {
    from: written('The old address.', { required: true }),
    to: written('The new address.', { required: true }),
  },
});

const removed = (tofu: boolean) =>
  block('Records that a resource or module call has left the configuration.', {
    arguments: { from: written('Its address, without instance keys.', { required: true }) },
    blocks: {
      lifecycle: block('What becomes of the object.', {
        arguments: { destroy: flag('If false, the object is forgotten instead of destroyed.') },
      }),
      provisioner,
      ...(!tofu && { connection }),
    },
  });

const compatibility = block('Which tools and versions this module is written for.', {
  arguments: {
    edition: written('The edition of the language.'),
    experiments: written('Experimental features to turn on.', { takes: 'list' }),
  },
  blocks: { compatible_with: block('A version constraint for each tool.', { rest: CONSTANTS }) },
});

function settings(tofu: boolean): BlockKind {
  const rest = { form: tofu ? 'early' : 'constant', blocks: true } as const;
  const encryption = block('How state and plan files are encrypted.', { rest: { form: 'static', blocks: true } });
  return block('Settings of the module itself: versions, providers and where state is kept.', {
    arguments: {
      required_version: text('The versions of Terraform that may run this module.'),
      experiments: written('Experimental features to turn on.', { takes: 'list', obsolete: true }),
      language: written('The edition of the language.', { obsolete: true }),
    },
    blocks: {
      required_providers: block('The source and versions of each provider.', {
        rest: { form: 'static', blocks: false },
      }),
      backend: block('Where state is kept.', { labels: ['type'], rest }),
      cloud: block('Runs and state in a hosted workspace.', { rest }),
      provider_meta: block('Facts about this module for a provider.', {
        labels: ['provider'],
        rest: { form: 'constant', blocks: true },
      }),
      ...(tofu && { encryption }),
    },
  });
}

function describeLanguage(dialect: Dialect): BlockKind {
  const tofu = dialect === 'opentofu';
  const enabled: Arguments = tofu ? { enabled: expression('If false, there is no instance.', { takes: 'bool' }) } : {};
  const lifecycle = (options: BlockOptions) =>
    block('How its changes are planned, and its conditions.', { single: true, ...options });
  const reader = (description: string) =>
    block(description, {
      labels: ['type', 'name'],
      arguments: metaArguments,
      blocks: { lifecycle: lifecycle({ arguments: enabled, blocks: { precondition, postcondition } }), _: escape },
      rest: PLUGIN_BODY,
      reservedBlocks: ['locals'],
    });

  const resource = block('An object that a provider creates and manages.', {
    labels: ['type', 'name'],
    arguments: metaArguments,
    blocks: {
      lifecycle: lifecycle({
        arguments: {
          create_before_destroy: flag('On replacement, makes the new object before it destroys the old one.'),
          prevent_destroy: (tofu ? expression : constant)('Fails any plan that would destroy it.', { takes: 'bool' }),
          ignore_changes: written('Arguments whose later changes are ignored, or `all`.', {
            takes: 'list',
            keywords: ['all'],
          }),
          replace_triggered_by: written('Resources or attributes whose change replaces it.', { takes: 'list' }),
          ...enabled,
          ...(tofu && { destroy: flag('If false, the object is forgotten instead of destroyed.') }),
        },
        blocks: { precondition, postcondition, ...(!tofu && { action_trigger: actionTrigger }) },
      }),
      provisioner,
      connection,
      _: escape,
    },
    rest: PLUGIN_BODY,
    reservedBlocks: ['locals'],
  });

  const call = block('Calls another module.', {
    labels: ['name'],
    arguments: {
      source: early('Where the module is: a local path, a registry address or a URL.', {
        required: true,
        takes: 'string',
      }),
      version: early('The versions of a registry module that may be used.', { takes: 'string' }),
      count,
      for_each: forEach,
      depends_on: dependsOn,
      providers: written("The module's provider configurations, from those of this one.", { takes: 'map' }),
      ...(!tofu && { ignore_nested_deprecations: flag('Hides deprecation warnings from inside the module.') }),
    },
    blocks: { _: escape, ...(tofu && { lifecycle: lifecycle({ arguments: enabled }) }) },
    rest: EXPRESSIONS,
    reservedArguments: ['provider'],
  });

  const providerBlock = block('Configures a provider.', {
    labels: ['name'],
    arguments: {
      alias: text('Names a further configuration of the same provider.'),
      version: { ...text('A version constraint, which now belongs in `required_providers`.'), obsolete: true },
      ...(tofu && { for_each: early('A map or a set of strings, with one configuration for each key.') }),
    },
    blocks: { _: escape },
    rest: PLUGIN_BODY,
    reservedArguments: ['count', 'depends_on', 'source', ...(tofu ? [] : ['for_each'])],
    reservedBlocks: ['lifecycle', 'locals'],
  });

  return block('A configuration file.', {
    blocks: {
      resource,
      data: reader('Looks up something that exists, read as `data.TYPE.NAME`.'),
      ephemeral: reader('A temporary object that is never stored, read as `ephemeral.TYPE.NAME`.'),
      module: call,
      variable,
      locals: block('Named values, read as `local.NAME`.', { rest: EXPRESSIONS }),
      output: output(tofu),
      provider: providerBlock,
      terraform: settings(tofu),
      check,
      import: importBlock,
      moved,
      removed: removed(tofu),
      ...(tofu ? { language: compatibility } : { action }),
    },
  });
}

const languages: Partial<Record<Dialect, BlockKind>> = {};

/** The language as the kind of a whole file: its `blocks` are the top-level block kinds. */
export const languageOf = (dialect: Dialect): BlockKind => (languages[dialect] ??= describeLanguage(dialect));

/** The kind at a path of block types, such as `['resource', 'lifecycle']`. */
export function blockKindAt(dialect: Dialect, path: readonly string[]): BlockKind | undefined {
  return path.reduce<BlockKind | undefined>((kind, type) => kind?.blocks.get(type), languageOf(dialect));
}

/** The attributes of the objects that the language itself provides, with what each is. */
export const BUILT_IN_NAMES: ReadonlyMap<string, string> = new Map([
  ['count.index', 'The number of this instance, from 0.'],
  ['each.key', 'The key of this instance.'],
  ['each.value', 'The element of `for_each` for this instance.'],
  ['path.module', "This module's folder."],
  ['path.root', "The root module's folder."],
  ['path.cwd', 'The folder in which Terraform was started, as an absolute path.'],
  ['terraform.workspace', 'The name of the selected workspace.'],
  ['terraform.applying', 'True during apply and false during plan. It is ephemeral.'],
]);
