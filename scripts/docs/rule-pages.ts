import { RULES } from '../../server/src/rules/all';
import type { Rule } from '../../server/src/rules/rule';

const NOTICE = '<!-- Made by `npm run docs` from server/src/rules. Edit the rule, not this page. -->';

const LANGUAGES = new Map([
  ['tf', 'hcl'],
  ['tfvars', 'hcl'],
  ['json', 'json'],
]);

function listing(files: Readonly<Record<string, string>>, named: boolean): string {
  const blocks = Object.entries(files).map(([name, text]) => {
    const language = LANGUAGES.get(name.slice(name.lastIndexOf('.') + 1)) ?? 'text';
    return `${named ? `\`${name}\`\n\n` : ''}\`\`\`${language}\n${text.trimEnd()}\n\`\`\``;
  });
  return blocks.join('\n\n');
}

function page({ code, severity, manual }: Rule): string {
  const named = Object.keys({ ...manual.failing, ...manual.cured }).length > 1;
  const baseline = manual.applied ? `What is applied:\n\n${listing(manual.applied, named)}\n\nAfter the edit:\n\n` : '';
  return `${NOTICE}

# ${code}

${manual.summary} Default severity: ${severity}.

## The trap

${manual.trap}

${baseline}${listing(manual.failing, named)}

## The cure

${manual.cure}

${listing(manual.cured, named)}

To silence it, see [Configuration](../configuration.md).
`;
}

function index(): string {
  const rows = RULES.map(({ code, severity, manual }) => `| [${code}](${code}.md) | ${severity} | ${manual.summary} |`);
  return `${NOTICE}

# Rules

An **error** means that Terraform fails whatever the root variables are and whatever exists already. A **warning** means that it fails, or does harm, in some plans. What Plansight cannot judge gets nothing, and an error causes no further errors downstream.

A rule's first fix is its best. A fix that can change ordering or behaviour says so in its title, and is never part of fix-all. [Configuration](../configuration.md) tells how to change a severity or silence a finding.

| Rule | Default | Finds |
| --- | --- | --- |
${rows.join('\n')}
`;
}

/** By path from the root of the repository. */
export const rulePages = (): [string, string][] => [
  ['docs/rules/README.md', index()],
  ...RULES.map((rule): [string, string] => [`docs/rules/${rule.code}.md`, page(rule)]),
];
