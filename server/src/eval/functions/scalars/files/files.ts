import { posix } from 'node:path';
import { fail, type Failure } from '../../../../values/failure';
import { BOOL, setOf, STRING } from '../../../../values/type';
import { boolOf, setValue, stringOf, type Value } from '../../../../values/value';
import type { CallContext, FunctionDefinition } from '../../definition';
import { absentResult } from '../absent';
import { stringParameter, stringResult, textAt } from '../arguments';
import { asBuffer, decodeUtf8 } from '../encoding/bytes';
import { DIGESTS } from '../encoding/crypto';
import { MAX_STRING_LENGTH, tooLong } from '../limits';
import { compilePattern } from '../text/pattern';
import { parseGlob } from './glob';
import { absolutePath, cleanPath, otherUsersHome } from './paths';
import { nestingOf } from './template-host';

function forbidden({ host, call }: CallContext): Failure | undefined {
  if (nestingOf(host)?.readsFiles !== false) return undefined;
  return fail(`the template of templatestring cannot call ${call.name.text}; pass the result in as a variable`);
}

/** A file in the home folder is hidden, since we cannot know whose that will be. */
export function readBytes(path: string, context: CallContext): Uint8Array | 'hidden' | Failure {
  const { host, call } = context;
  const refusal = forbidden(context) ?? otherUsersHome(path);
  if (refusal) return refusal;
  if (path.startsWith('~')) return 'hidden';
  const absolute = absolutePath(host.cwd, path);
  const content = host.readFile(absolute, call);
  if (content === 'missing') return { ...fail(`no file exists at "${path}"`, 0), missingFile: absolute };
  return content === 'directory' ? fail(`"${path}" is a folder, not a file`, 0) : content;
}

/** A host gives the same bytes for as long as a file is unchanged, so each is converted once. */
function oncePerContent(convert: (bytes: Uint8Array) => string | Failure): (bytes: Uint8Array) => Value | Failure {
  const results = new WeakMap<Uint8Array, Value | Failure>();
  return (bytes) => {
    let result = results.get(bytes);
    if (!result) results.set(bytes, (result = stringResult(convert(bytes))));
    return result;
  };
}

export const textOfFile = oncePerContent((bytes) =>
  bytes.length > MAX_STRING_LENGTH
    ? tooLong()
    : (decodeUtf8(bytes) ?? fail('the file is not UTF-8 text; filebase64 and the file hashes can read it')),
);

const base64OfFile = oncePerContent((bytes) =>
  bytes.length > MAX_STRING_LENGTH ? tooLong() : asBuffer(bytes).toString('base64'),
);

const contentFunction = (
  name: string,
  description: string,
  convert: (bytes: Uint8Array) => Value | Failure,
): FunctionDefinition => ({
  name,
  description,
  parameters: [stringParameter('path')],
  returns: STRING,
  notNull: true,
  call(args, context) {
    const content = readBytes(textAt(args, 0), context);
    if (content === 'hidden') return absentResult(STRING, name, args);
    return content instanceof Uint8Array ? convert(content) : content;
  },
});

function fileExists(args: readonly Value[], context: CallContext): Value | Failure {
  const content = readBytes(textAt(args, 0), context);
  if (content === 'hidden') return absentResult(BOOL, 'fileexists', args);
  if (content instanceof Uint8Array) return boolOf(true);
  return content.missingFile === undefined ? content : boolOf(false);
}

function fileSet(args: readonly Value[], context: CallContext): Value | Failure {
  const refusal = forbidden(context);
  if (refusal) return refusal;
  const { host } = context;
  const base = textAt(args, 0) || '.';
  const glob = parseGlob(cleanPath(`${base}/${textAt(args, 1)}`));
  if (!glob) return absentResult(setOf(STRING), 'fileset', args);
  const directory = absolutePath(host.cwd, glob.directory);
  const files = host.listFiles(directory, glob.depth);
  if (files === 'hidden') return absentResult(setOf(STRING), 'fileset', args);
  if (files.length === 0) return setValue(STRING, []);

  const pattern = compilePattern(glob.source);
  if (pattern.kind === 'failure') return fail('the pattern is too complex');
  const matches = files.filter((file) => pattern.test(file));
  if (glob.malformed && matches.length > 0)
    return fail('the pattern has a bracket, a brace or an escape that is not valid');
  // The leading slash makes a path with a drive letter absolute, too.
  const toDirectory = posix.relative(`/${absolutePath(host.cwd, base)}`, `/${directory}`);
  return setValue(
    STRING,
    matches.map((file) => stringOf(posix.join(toDirectory, file))),
  );
}

export const fileFunctions: readonly FunctionDefinition[] = [
  contentFunction('file', 'Reads a UTF-8 file that is there before the plan starts.', textOfFile),
  contentFunction('filebase64', 'Reads any file, and encodes it as Base64.', base64OfFile),
  ...DIGESTS.map(({ name, summary, compute }) =>
    contentFunction(`file${name}`, `Gives ${summary} of a file.`, oncePerContent(compute)),
  ),
  {
    name: 'fileexists',
    description: 'Tells whether there is a file at a path.',
    parameters: [stringParameter('path')],
    returns: BOOL,
    notNull: true,
    call: fileExists,
  },
  {
    name: 'fileset',
    description: 'Gives the files below a folder that match a pattern such as "**/*.yaml", relative to that folder.',
    parameters: [stringParameter('path'), stringParameter('pattern')],
    returns: setOf(STRING),
    notNull: true,
    call: fileSet,
  },
];
