/** A type of resource or data source that writes a file. */
export interface FileWriter {
  /** The argument that names the file. */
  readonly path: string;
  /** For a file function, the attribute that has its result. */
  readonly results: ReadonlyMap<string, string>;
}

const hashes = (prefix: string, sha1: string): [string, string][] => [
  ['filemd5', `${prefix}_md5`],
  ['filesha1', `${prefix}_${sha1}`],
  ['filesha256', `${prefix}_sha256`],
  ['filesha512', `${prefix}_sha512`],
  ['filebase64sha256', `${prefix}_base64sha256`],
  ['filebase64sha512', `${prefix}_base64sha512`],
];

/** The attributes of the data source `local_file`. */
export const READ_RESULTS: ReadonlyMap<string, string> = new Map([
  ['file', 'content'],
  ['filebase64', 'content_base64'],
  ...hashes('content', 'sha1'),
]);

const LOCAL: FileWriter = { path: 'filename', results: READ_RESULTS };
const ARCHIVE: FileWriter = { path: 'output_path', results: new Map(hashes('output', 'sha')) };

const WRITERS = new Map([
  ['managed local_file', LOCAL],
  ['managed local_sensitive_file', LOCAL],
  ['managed archive_file', ARCHIVE],
  ['data archive_file', ARCHIVE],
]);

export const fileWriter = (mode: string, type: string): FileWriter | undefined => WRITERS.get(`${mode} ${type}`);

/** The arguments by which a data source reads a file or a folder. */
const INPUTS = new Map([
  ['local_file', ['filename']],
  ['local_sensitive_file', ['filename']],
  ['archive_file', ['source_file', 'source_dir']],
]);

export const fileInputs = (dataType: string): readonly string[] => INPUTS.get(dataType) ?? [];
