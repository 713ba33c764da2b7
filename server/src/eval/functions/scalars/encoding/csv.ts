import { fail, type Failure } from '../../../../values/failure';
import { objectOf, STRING } from '../../../../values/type';
import { listValue, objectValue, stringOf, type Value } from '../../../../values/value';
import { MAX_DOCUMENT_VALUES, tooMany } from '../limits';

function readRecords(text: string): string[][] | Failure {
  const { parse, CsvError } = require('csv-parse/sync') as typeof import('csv-parse/sync');
  try {
    // Go drops the carriage return of a line end even inside quotes.
    return parse(text.replace(/\r(?=\n|$)/g, ''), { record_delimiter: '\n', skip_empty_lines: true });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const fault =
      error.code === 'CSV_RECORD_INCONSISTENT_FIELDS_LENGTH'
        ? 'does not have as many fields as the header'
        : 'has a misplaced or unclosed quote';
    return fail(`line ${String(error.lines)} ${fault}`);
  }
}

export function decodeCsv(text: string): Value | Failure {
  const records = readRecords(text);
  if (!Array.isArray(records)) return records;
  const [header, ...rows] = records;
  if (!header) return fail('the text has no header line');
  if (header.length * rows.length > MAX_DOCUMENT_VALUES) return tooMany();
  const type = objectOf(new Map(header.map((name) => [name, STRING])));
  if (type.attributes.size < header.length) return fail('two columns have the same name');
  const objectOfRow = (row: readonly string[]): Value =>
    objectValue(new Map(header.map((name, i) => [name, stringOf(row[i] ?? '')])), type);
  return listValue(type, rows.map(objectOfRow));
}
