import { linesOf } from '../../syntax/lines';
import { type Span, startOf } from '../../syntax/span';
import type { SourceFile } from '../../syntax/tree';

export interface Refusal {
  readonly kind: 'refusal';
  /** One or two sentences of plain text. */
  readonly reason: string;
}

export const refuse = (reason: string): Refusal => ({ kind: 'refusal', reason });

/** Such as `network/main.tf:12`: the folder tells the files of different modules apart. */
export const placeText = (file: SourceFile, span: Span): string =>
  `${file.path.split('/').slice(-2).join('/')}:${linesOf(file).positionAt(startOf(span)).line + 1}`;
