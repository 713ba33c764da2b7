import type { TextEdit } from '../../syntax/span';

export interface Refactoring {
  readonly kind: 'extract' | 'rewrite';
  readonly title: string;
  readonly edits: readonly TextEdit[];
}
