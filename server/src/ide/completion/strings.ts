import { posix } from 'node:path';
import { isLocalSource } from '../../config/sources';
import { endOf, startOf, touches } from '../../syntax/span';
import { quote } from '../../syntax/text';
import type { Attribute, Expression } from '../../syntax/tree';
import { expressionsAt } from '../../syntax/walk';
import { accessBefore, positionInValue, stepAt } from '../access';
import { readsFile } from '../files';
import type { Place } from '../place';
import { type CompletionItem, type Completions, offer, type Word } from './items';
import { knownProviders } from './labels';
import { keyItems } from './members';

const OPEN_INTERPOLATION = /[$%]\{~?\s*$/;

/** Whether the cursor is in the text of a string, and not in an interpolation of it. */
export function isInText({ file: { text }, offset }: Place, around: readonly Expression[]): boolean {
  const last = around.findLast((it) => it.kind !== 'invalid');
  const step = last && stepAt(last, offset);
  const inner = step?.kind === 'key' && touches(step.key, offset) ? step.key : last;
  if (!inner || offset <= startOf(inner)) return false;
  const before = text.slice(startOf(inner), offset);
  if (offset >= endOf(inner) && /^"[^]*"$/.test(before)) return false;
  if (inner.kind === 'string') return inner.form !== 'bare';
  if (inner.kind !== 'template' && !(inner.kind === 'wrapped' && inner.form === 'interpolation')) return false;
  const opened = Math.max(before.lastIndexOf('${'), before.lastIndexOf('%{'));
  return !OPEN_INTERPOLATION.test(before) && (opened < 0 || before.includes('}', opened));
}

/** The word from `start` to the end of the string, or to the next of some characters. */
function wordFrom({ file: { text }, offset }: Place, start: number, tail: RegExp): Word {
  const rest = tail.exec(text.slice(offset, offset + 200))?.[0] ?? '';
  return { start, end: offset + rest.length, typed: text.slice(start, offset) };
}

/** The few strings that have a choice: paths, provider sources, and keys in brackets. */
export function completeString(place: Place, attribute: Attribute): Completions | undefined {
  const { file, offset, frames } = place;
  const start = file.text.lastIndexOf('"', offset - 1) + 1;
  const typed = file.text.slice(start, offset);
  if (typed.includes('\n')) return undefined;
  const whole = wordFrom(place, start, /^[^"\r\n]*(?=")/);
  const holder = frames.at(-1)?.block.type.text;
  if (holder === 'module' && attribute.name.text === 'source') return completeModuleSource(place, whole);
  if (holder === 'required_providers' && positionInValue(attribute.value, file.text, offset)?.path[0] === 'source') {
    return offer(
      whole,
      knownProviders(place).map((label) => ({ label, kind: 'provider' })),
    );
  }

  const step = stepAt(attribute.value, offset);
  const access = step && accessBefore(attribute.value, startOf(step));
  if (access)
    return offer(
      whole,
      keyItems(place, access).map((item) => ({ ...item, text: quote(item.label).slice(1, -1) })),
    );

  const call = expressionsAt(attribute.value, offset).findLast((it) => it.kind === 'call');
  const isPath = call && readsFile(call) && call.args[0] && startOf(call.args[0]) === start - 1;
  return isPath ? completePath(place, whole, true) : undefined;
}

function completeModuleSource(place: Place, word: Word): Completions | undefined {
  if (isLocalSource(word.typed)) return completePath(place, word, false);
  const starts = ['./', '../'].map((label): CompletionItem => ({ label, kind: 'folder', reopen: true }));
  return { ...offer(word, starts), incomplete: true };
}

function completePath(place: Place, { start, typed }: Word, withFiles: boolean): Completions | undefined {
  const { project, module } = place;
  const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
  const relative = folder.replace(/^\$\{path\.(module|root|cwd)\}\//, '');
  if (relative.includes('${') || relative.startsWith('/')) return undefined;
  const directory = posix.join(module.directory, relative).replace(/(?<=.)\/$/, '');
  const listed = withFiles ? project.sources.listFiles(directory, 1) : [];
  if (listed === 'hidden') return undefined;
  const folders = project.sources.folders(directory).filter((name) => `${directory}/${name}` !== module.directory);
  const items = [
    ...listed.map((label): CompletionItem => ({ label, kind: 'file' })),
    ...folders.map((label): CompletionItem => ({ label, kind: 'folder' })),
  ].filter(({ label }) => !label.startsWith('.'));
  const escaped = items.map((item) => ({ ...item, text: quote(item.label).slice(1, -1) }));
  return offer(wordFrom(place, start + folder.length, /^[^"/\r\n]*(?=["/])/), escaped);
}
