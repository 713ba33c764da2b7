/** The arguments that name a file which a resource or a data source writes, by mode and type. */
const WRITTEN_FILES = new Map<string, string>([
  ['managed local_file', 'filename'],
  ['managed local_sensitive_file', 'filename'],
  ['managed archive_file', 'output_path'],
  ['data archive_file', 'output_path'],
]);

export const writtenFileArgument = (mode: string, type: string): string | undefined =>
  WRITTEN_FILES.get(`${mode} ${type}`);
