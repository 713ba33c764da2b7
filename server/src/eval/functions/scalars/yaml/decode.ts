import type { AliasEvent, Event, MappingEvent, ScalarEvent, SequenceEvent } from 'js-yaml';
import { fail, type Failure } from '../../../../values/failure';
import { formatNumber } from '../../../../values/number';
import { STRING } from '../../../../values/type';
import { nullOf, objectValue, stringOf, tupleValue, type Value } from '../../../../values/value';
import { MAX_DOCUMENT_VALUES, tooMany } from '../limits';
import { parseYaml, scalarText, yamlLibrary, type ParsedYaml } from './events';
import { resolveScalar } from './scalars';

type NodeEvent = ScalarEvent | SequenceEvent | MappingEvent;

const STANDARD_TAG_PREFIX = 'tag:yaml.org,2002:';

/** Turns the events of one document into a value. */
class DocumentReader {
  private readonly library = yamlLibrary();
  private readonly tagPrefixes = new Map([['!!', STANDARD_TAG_PREFIX]]);
  /** An anchor is 'open' inside its own node. `size` counts the values that an alias of it stands for. */
  private readonly anchors = new Map<string, { value: Value; size: number } | 'open'>();
  private position = 0;
  private size = 0;
  private openBrackets = 0;

  constructor(private readonly parsed: ParsedYaml) {}

  read(): Value | Failure {
    const start = this.next();
    if (start?.type !== this.library.EVENT_ID.DOCUMENT) return fail('the text holds no YAML document');
    for (const directive of start.directives) {
      if (directive.kind === 'tag') this.tagPrefixes.set(directive.handle, directive.prefix);
      else if (directive.version !== '1.1') return fail('a %YAML directive must name version 1.1');
    }
    const value = this.node(this.next());
    this.next();
    return value.kind !== 'failure' && this.next() ? fail('the text holds more than one YAML document') : value;
  }

  private next(): Event | undefined {
    return this.parsed.events[this.position++];
  }

  private node(event: Event | undefined): Value | Failure {
    const { ALIAS, SCALAR, SEQUENCE, MAPPING } = this.library.EVENT_ID;
    if (event?.type === ALIAS) return this.alias(event);
    if (event?.type !== SCALAR && event?.type !== SEQUENCE && event?.type !== MAPPING) {
      throw new Error('The YAML parser left out a node');
    }
    const anchor = this.anchorOf(event);
    if (/[^\w-]/.test(anchor)) return this.failAt(event.anchorStart, `"${anchor}" cannot be the name of an anchor`);
    const sizeBefore = this.size++;
    if (this.size > MAX_DOCUMENT_VALUES) return tooMany();
    if (anchor) this.anchors.set(anchor, 'open');
    const value = event.type === SCALAR ? this.scalar(event) : this.collection(event);
    if (anchor && value.kind !== 'failure') this.anchors.set(anchor, { value, size: this.size - sizeBefore });
    return value;
  }

  private alias(event: AliasEvent): Value | Failure {
    const name = this.anchorOf(event);
    const target = this.anchors.get(name);
    if (!target) return this.failAt(event.anchorStart, `no anchor "${name}" comes before this alias`);
    if (target === 'open') return this.failAt(event.anchorStart, `the anchor "${name}" holds an alias of itself`);
    this.size += target.size;
    return this.size > MAX_DOCUMENT_VALUES ? tooMany() : target.value;
  }

  private scalar(event: ScalarEvent): Value | Failure {
    const { SCALAR_STYLE } = this.library;
    const text = scalarText(this.parsed.source, event, this.openBrackets > 0);
    if (typeof text !== 'string') return this.failAt(event.valueStart, text.message);
    const tag = this.tagOf(event);
    const quoted = event.style === SCALAR_STYLE.SINGLE_QUOTED || event.style === SCALAR_STYLE.DOUBLE_QUOTED;
    const value = resolveScalar(text, tag, quoted);
    if (value.kind === 'failure') return this.failAt(Math.max(event.valueStart, event.tagStart), value.message);
    if (tag !== '' || event.style === SCALAR_STYLE.PLAIN || value.kind === 'string') return value;
    // A block scalar is resolved like a plain one, and then converted back: `|-` over `yes` gives "true".
    const spelling = spellingOf(value);
    return spelling === undefined ? nullOf(STRING) : stringOf(spelling);
  }

  private collection(event: SequenceEvent | MappingEvent): Value | Failure {
    const isSequence = event.type === this.library.EVENT_ID.SEQUENCE;
    const tag = this.tagOf(event);
    if (tag !== '' && tag !== (isSequence ? '!!seq' : '!!map')) {
      return this.failAt(event.tagStart, `the tag ${tag} is not supported on a collection`);
    }
    const brackets = event.style === this.library.COLLECTION_STYLE.FLOW ? 1 : 0;
    this.openBrackets += brackets;
    const value = isSequence ? this.sequence() : this.mapping(event);
    this.openBrackets -= brackets;
    return value;
  }

  private sequence(): Value | Failure {
    const items: Value[] = [];
    for (let event = this.next(); event?.type !== this.library.EVENT_ID.POP; event = this.next()) {
      const item = this.node(event);
      if (item.kind === 'failure') return item;
      items.push(item);
    }
    return tupleValue(items);
  }

  /** Later entries win, also those that `<<` merges in over what was written before it. */
  private mapping(mapping: MappingEvent): Value | Failure {
    const { POP, SCALAR } = this.library.EVENT_ID;
    const entries = new Map<string, Value>();
    for (let event = this.next(); event?.type !== POP; event = this.next()) {
      if (event?.type !== SCALAR) return this.failAt(mapping.start, 'a key of this mapping is not a string');
      const key = this.scalar(event);
      if (key.kind === 'failure') return key;
      const name = spellingOf(key);
      if (name === undefined) return this.failAt(mapping.start, 'a key of this mapping is null');
      const value = this.node(this.next());
      if (value.kind === 'failure') return value;
      if (name !== '<<' || event.tagStart >= 0) entries.set(name, value);
      else if (value.kind === 'object') value.entries.forEach((member, merged) => entries.set(merged, member));
      else return this.failAt(event.valueStart, '<< can merge only a single mapping');
    }
    return objectValue(entries);
  }

  private anchorOf(event: NodeEvent | AliasEvent): string {
    return event.anchorStart < 0 ? '' : this.parsed.source.slice(event.anchorStart, event.anchorEnd);
  }

  /** A standard tag comes in its short form, such as `!!str`, however it was written. */
  private tagOf(event: NodeEvent): string {
    if (event.tagStart < 0) return '';
    const written = this.parsed.source.slice(event.tagStart, event.tagEnd);
    const full = written.startsWith('!<')
      ? written.slice(2, -1)
      : written.replace(/^!(?:[\w-]*!)?/, (handle) => this.tagPrefixes.get(handle) ?? handle);
    return full.replace(STANDARD_TAG_PREFIX, '!!');
  }

  private failAt(offset: number, message: string): Failure {
    return fail(`${message} (line ${this.parsed.source.slice(0, offset).split('\n').length})`);
  }
}

function spellingOf(value: Value): string | undefined {
  if (value.kind === 'number') return formatNumber(value.value);
  return value.kind === 'string' || value.kind === 'bool' ? String(value.value) : undefined;
}

export function decodeYaml(text: string): Value | Failure {
  const parsed = parseYaml(text);
  return parsed.kind === 'failure' ? parsed : new DocumentReader(parsed).read();
}
