import type { SourceFile } from '../syntax/tree';
import type { Module } from './declarations';

const BLOCK_TYPES = new Map([
  ['var', 'variable'],
  ['output', 'output'],
  ['module', 'module'],
]);

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** A file that could not be read at all, such as one in another encoding, may hold anything. */
const isUnread = ({ text, body }: SourceFile): boolean =>
  body.damaged && body.blocks.length === 0 && (text === '' || /[\0\uFFFD]|\n[^]*\{/.test(text));

/**
 * Whether a syntax error may be why the module does not declare an address: some file with an error has text that looks
 * like its declaration. Other names can still be called undeclared while a line is half-typed.
 */
export function mayHaveLost(module: Module, address: string): boolean {
  const broken = module.files.filter(({ errors }) => errors.length > 0);
  if (broken.length === 0) return false;
  const [kind = '', name = ''] = address.split('.').slice(-2).map(escaped);
  const end = '(?![\\w-])';
  const native = address.startsWith('local.')
    ? new RegExp(`(^|[{,])[ \\t]*"?${name}${end}|(?<![\\w.-])${name}[ \\t]*=(?!=)`, 'm')
    : new RegExp(`${BLOCK_TYPES.get(kind) ?? kind}[" \\t=]+${name}${end}`);
  const json = new RegExp(`"${name}"`);
  return broken.some((file) => isUnread(file) || (file.format === 'json' ? json : native).test(file.text));
}
