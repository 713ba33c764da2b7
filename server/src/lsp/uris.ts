import { posix } from 'node:path';
import { URI } from 'vscode-uri';

const IS_WINDOWS = process.platform === 'win32';
const UNC = /^\/unc:\/([^/]+)(.*)$/s;

/** Our path for a URI, with no link resolved. Undefined for anything but a file that this machine can name. */
export function pathOfUri(uri: string, isWindows = IS_WINDOWS): string | undefined {
  if (!/^file:/i.test(uri)) return undefined;
  const { authority, path: written } = URI.parse(uri);
  const path = posix.normalize(isWindows ? written.replaceAll('\\', '/') : written).replace(/(?<=.)\/$/, '');
  if (authority !== '' && authority !== 'localhost') return isWindows ? `/unc:/${authority}${path}` : undefined;
  return isWindows ? path.replace(/^\/[A-Z]:/, (drive) => drive.toLowerCase()) : path;
}

export function uriOfPath(path: string, isWindows = IS_WINDOWS): string {
  const [, authority = '', rest = path] = (isWindows && UNC.exec(path)) || [];
  return URI.from({ scheme: 'file', authority, path: rest }).toString();
}
