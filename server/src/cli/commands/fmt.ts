import { posix } from 'node:path';
import { formatText } from '../../syntax/format';
import { LineIndex } from '../../syntax/lines';
import { startOf } from '../../syntax/span';
import type { SourceFile } from '../../syntax/tree';
import { disk, fromNativePath, toNativePath } from '../../workspace/disk';
import { decode, encodingAdvice, MAX_FILE_SIZE, parseDecoded, unreadFile } from '../../workspace/encoding';
import { isUnread } from '../../workspace/file-system';
import { writeAtomically } from '../../workspace/write';
import { COULD_NOT_RUN, FINE, FOUND, type Status, UsageError } from '../outcome';
import { print, tell } from '../terminal';
import { printable } from '../../ide/plan/printable';

export interface FormatOptions {
  readonly check?: boolean;
  readonly recursive?: boolean;
}

const FORMATTED = /\.(tf|tofu|tfvars|(tftest|tofutest|tfmock|tfquery)\.hcl)$/;
const SKIPPED = /^(\.|node_modules$)/;

export function fmt(names: readonly string[], options: FormatOptions): Status {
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
  const name = toNativePath(posix.relative(fromNativePath('.'), path));
  const bytes = disk.read(path, MAX_FILE_SIZE);
  if (isUnread(bytes)) return leaveAlone(name, unreadFile(path, bytes));
  const decoded = decode(bytes);
  if (decoded.foreignEncoding) {
    tell(`${name} is left alone. ${encodingAdvice(decoded.foreignEncoding)}`);
    return FOUND;
  }
  const formatted = formatText(decoded.text);
  if (formatted === undefined) return leaveAlone(name, parseDecoded(path, decoded));
  // terraform fmt drops a byte-order mark.
  if (formatted === decoded.text && !decoded.hasByteOrderMark) return FINE;
  const failure = check ? undefined : writeAtomically(path, formatted);
  if (failure) tell(`${name} could not be written: ${failure}.`);
  else print(`${printable(name)}\n`);
  return failure ? COULD_NOT_RUN : check ? FOUND : FINE;
}

function leaveAlone(name: string, { text, errors }: SourceFile): Status {
  for (const { span, summary, detail } of errors.slice(0, 1)) {
    const { line, character } = new LineIndex(text).positionAt(startOf(span));
    tell(`${name}:${line + 1}:${character + 1}: ${summary}. ${detail} The file is left alone.`);
  }
  return FOUND;
}
