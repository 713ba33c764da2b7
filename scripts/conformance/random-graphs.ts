/** Xorshift32: a seed names one suite for good. */
function seededRandom(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  const next = (): number => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const below = (limit: number): number => Math.floor(next() * limit);
  return {
    below,
    chance: (share: number) => next() < share,
    pick: <T>(items: readonly T[]): T => items[below(items.length)],
  };
}

type Random = ReturnType<typeof seededRandom>;
type Line = string | false | undefined;

const MAX_DEPTH = 2;
const LIFECYCLES = ['ignore_changes = [input]', 'ignore_changes = [triggers_replace]', 'create_before_destroy = true'];
const POSTCONDITION = `lifecycle {
    postcondition {
      condition = self.content != ""
      error_message = "Empty."
    }
  }`;

/** Each `@` stands for a literal or a reference. */
const FORMS = [
  ...['@', '@', '@', '@', '"p-${@}"', 'format("%s.%s", @, @)', '{ keep = @, drop = @ }.keep'],
  ...[
    'try({ keep = @, drop = @ }, {}).keep',
    'merge({ k = @ }, { j = @ })["k"]',
    '(true ? @ : @)',
    '[for s in [@, @] : upper(s)][0]',
  ],
];

/** Writes one module, and those that it calls. A block refers only to earlier ones, so there is never a cycle. */
class ModuleWriter {
  private readonly values: string[];
  private readonly targets: string[];
  private text: string;
  private readonly children: string[] = [];

  constructor(
    private readonly random: Random,
    private readonly isEdited: boolean,
    private readonly folder = '',
    private readonly depth = 0,
  ) {
    this.values = depth > 0 ? ['var.a', 'var.b'] : [];
    this.targets = depth > 0 ? ['var.a'] : [];
    this.text = depth > 0 ? 'variable "a" { type = string }\nvariable "b" { default = "b" }\n' : '';
  }

  /** Its files, as the sections of a case. */
  write(): string {
    const { depth, random } = this;
    const kinds = ['resource', 'resource', 'resource', 'pet', 'data', 'data', 'data', 'local'] as const;
    const menu = [...kinds, ...Array<'module'>(MAX_DEPTH - depth).fill('module')];
    const count = depth > 0 ? 2 + random.below(3) : 4 + random.below(4);
    for (let i = 0; i < count; i++) {
      const kind = i === 0 && depth === 0 ? 'resource' : random.pick(menu);
      this[kind](`${kind[0]}${i}`);
    }
    for (const name of ['one', 'two'])
      this.block(`output "${name}"`, [`value = ${this.value()}`, this.dependsOn(0.15)]);
    return [`--- ${this.folder}main.tf\n${this.text}`, ...this.children].join('');
  }

  private resource(name: string): void {
    const { chance, pick } = this.random;
    const { line, key, each } = this.repetition();
    const hasTriggers = chance(0.5);
    const lifecycle = chance(0.12) && `lifecycle { ${pick(LIFECYCLES)} }`;
    this.block(`resource "terraform_data" "${name}"`, [
      line,
      `input = ${each ?? this.value()}`,
      hasTriggers && `triggers_replace = ${this.value()}`,
      this.dependsOn(0.15),
      lifecycle,
    ]);
    this.offer(`terraform_data.${name}`, key, ['id', 'output', hasTriggers ? 'triggers_replace' : 'input']);
  }

  private pet(name: string): void {
    this.block(`resource "random_pet" "${name}"`, [`keepers = { k = ${this.value()} }`, this.dependsOn(0.1)]);
    this.offer(`random_pet.${name}`, '', ['id', 'keepers.k']);
  }

  private data(name: string): void {
    const { chance, pick } = this.random;
    const { line, key } = this.repetition();
    const filename = chance(0.55) ? `"seed.txt\${substr(${this.value()}, 0, 0)}"` : '"seed.txt"';
    const condition = chance(0.12) && POSTCONDITION;
    this.block(`data "local_file" "${name}"`, [line, `filename = ${filename}`, this.dependsOn(0.4), condition]);
    this.offer(`data.local_file.${name}`, key, ['content_md5', pick(['id', 'filename'])]);
  }

  private local(name: string): void {
    this.text += `locals { ${name} = ${this.value()} }\n`;
    this.values.push(`local.${name}`);
    this.targets.push(`local.${name}`);
  }

  private module(name: string): void {
    const { line, key, each } = this.repetition();
    this.block(`module "${name}"`, [
      `source = "./${name}"`,
      line,
      `a = ${each ?? this.value()}`,
      this.random.chance(0.5) && `b = ${this.value()}`,
      this.dependsOn(0.4),
    ]);
    this.children.unshift(
      new ModuleWriter(this.random, this.isEdited, `${this.folder}${name}/`, this.depth + 1).write(),
    );
    this.offer(`module.${name}`, key, ['one', 'two']);
    this.targets.push(`module.${name}${key}.one`);
  }

  private block(header: string, lines: readonly Line[]): void {
    this.text += `${header} {\n${lines.map((line) => (line ? `  ${line}\n` : '')).join('')}}\n`;
  }

  /** Lets later blocks refer to this one. */
  private offer(address: string, key: string, attributes: readonly string[]): void {
    this.values.push(...attributes.map((attribute) => `${address}${key}.${attribute}`));
    this.targets.push(address);
  }

  private repetition(): { line?: string; key: string; each?: string } {
    const { chance, pick } = this.random;
    if (!this.isEdited && chance(0.15)) return { line: `count = ${this.atom()} == "" ? 2 : 1`, key: '[0]' };
    if (chance(0.12)) return { line: `count = ${this.isEdited ? pick(['2', '⟦1→2⟧', '⟦2→1⟧']) : 2}`, key: '[0]' };
    if (chance(0.12)) return { line: `for_each = { m = ${this.atom()}, n = "n" }`, key: '["m"]', each: 'each.value' };
    return { key: '' };
  }

  private dependsOn(share: number): Line {
    return this.targets.length > 0 && this.random.chance(share) && `depends_on = [${this.random.pick(this.targets)}]`;
  }

  private value(): string {
    return this.random.pick(FORMS).replaceAll('@', () => this.atom());
  }

  private atom(): string {
    const { chance, pick } = this.random;
    if (this.values.length > 0 && chance(0.72)) return pick(this.values.slice(-7));
    return this.isEdited && chance(0.22) ? '"⟦old→new⟧"' : `"${pick(['x', 'y', 'z'])}"`;
  }
}

/** The text of some cases, each a random tree of modules, most with a few edited values. */
export function randomGraphs(seed: number, count: number): string[] {
  const random = seededRandom(seed);
  return Array.from({ length: count }, (_, i) => {
    const files = new ModuleWriter(random, random.chance(0.85)).write();
    const repetition = /"r0" \{\n {2}(\w+)/.exec(files)?.[1];
    const key = repetition === 'count' ? '[0]' : repetition === 'for_each' ? '["m"]' : '';
    return `=== graph-${seed}-${i}\nflags: uncertain\nreplace: terraform_data.r0${key}\n${files}--- seed.txt\nfrom-disk\n`;
  });
}
