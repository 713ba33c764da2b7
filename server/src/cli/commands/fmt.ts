import { posix } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { printable } from '../../ide/plan/printable';
import { formatText } from '../../syntax/format';
import { LineIndex } from '../../syntax/lines';
import { startOf } from '../../syntax/span';
import type { SourceFile } from '../../syntax/tree';
import { disk, fromNativePath, toNativePath } from '../../workspace/disk';
import {
  decode,
  encodingAdvice,
  failedFile,
  MAX_FILE_SIZE,
  parseDecoded,
  tooLargeFile,
  unreadFile,
} from '../../workspace/encoding';
import { isBelow, isUnread } from '../../workspace/file-system';
import { writeAtomically } from '../../workspace/write';
import { COULD_NOT_RUN, FINE, FOUND, type Status, UsageError } from '../outcome';
import { print, tell } from '../terminal';

export interface FormatOptions {
  readonly check?: boolean;
  readonly recursive?: boolean;
}

const FORMATTED = /\.(tf|tofu|tfvars|(tftest|tofutest|tfmock|tfquery)\.hcl)$/;
const INPUT = '<stdin>';
const SKIPPED = /^(\.|node_modules$)/;

export async function fmt(names: readonly string[], options: FormatOptions): Promise<Status> {
  if (names.length === 1 && names[0] === '-') return formatInput(await buffer(process.stdin), options);
  const paths = (names.length > 0 ? names : ['.']).flatMap((name) => filesNamed(name, options));
  let status: Status = FINE;
  for (const path of new Set(paths)) status = Math.max(status, formatFile(path, options)) as Status;
  return status;
}

function filesNamed(name: string, { recursive = false }: FormatOptions): string[] {
  const path = fromNativePath(name);
  if (disk.realPath(path) === undefined) throw new UsageError(`There is no file or folder "${name}".`);
  if (disk.list(path)) return filesIn(path, recursive);
  if (FORMATTED.test(path)) return [path];
  throw new UsageError(`"${name}" is not a .tf, .tofu, .tfvars or test file in native syntax.`);
}

/** Linked folders are not entered, so that no loop of links is followed. */
function filesIn(directory: string, recursive: boolean): string[] {
  const entries = (disk.list(directory) ?? []).filter(({ name }) => !SKIPPED.test(name));
  return entries
    .toSorted((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap(({ name, isDirectory, isLink }) => {
      const path = posix.join(directory, name);
      if (isDirectory) return recursive && !isLink ? filesIn(path, recursive) : [];
      return FORMATTED.test(name) ? [path] : [];
    });
}

function formatFile(path: string, { check }: FormatOptions): Status {
  const here = disk.realPath(fromNativePath('.')) ?? '/';
  const name = toNativePath(isBelow(path, here) ? posix.relative(here, path) : path);
  const bytes = disk.read(path, MAX_FILE_SIZE);
  const formatted = isUnread(bytes) ? leaveAlone(name, unreadFile(path, bytes)) : formatBytes(name, bytes);
  if (!formatted?.differs) return formatted ? FINE : FOUND;
  const failure = check ? undefined : writeAtomically(path, formatted.text);
  if (failure) tell(`error: ${name} could not be written: ${failure}.`);
  else print(`${printable(name)}\n`);
  return failure ? COULD_NOT_RUN : check ? FOUND : FINE;
}

function formatInput(bytes: Uint8Array, { check }: FormatOptions): Status {
  const formatted = bytes.length > MAX_FILE_SIZE ? leaveAlone(INPUT, tooLargeFile(INPUT)) : formatBytes(INPUT, bytes);
  if (!formatted) return FOUND;
  if (!check) print(formatted.text);
  return check && formatted.differs ? FOUND : FINE;
}

function formatBytes(
  name: string,
  bytes: Uint8Array,
): { readonly text: string; readonly differs: boolean } | undefined {
  const decoded = decode(bytes);
  if (decoded.foreignEncoding) {
    return leaveAlone(name, failedFile(name, 'Invalid character encoding', encodingAdvice(decoded.foreignEncoding)));
  }
  const text = formatText(decoded.text);
  if (text === undefined) return leaveAlone(name, parseDecoded(name, decoded));
  // Like terraform fmt, this drops a byte-order mark.
  return { text, differs: text !== decoded.text || decoded.hasByteOrderMark };
}

function leaveAlone(name: string, { text, errors }: SourceFile): undefined {
  for (const { span, summary, detail } of errors.slice(0, 1)) {
    const { line, character } = new LineIndex(text).positionAt(startOf(span));
    tell(`${name}:${line + 1}:${character + 1}: not formatted: ${summary}. ${detail}`);
  }
}
