import { reportConfigProblems } from './config-problems';
import type { Rule } from './rule';

export const duplicateDeclaration: Rule = {
  code: 'duplicate-declaration',
  severity: 'error',
  manual: {
    summary: 'A name is declared twice in one module, or a block that must be unique is repeated.',
    trap: 'All the files of a folder make one module, so a name in one file clashes with the same name in any other.',
    failing: { 'a.tf': 'output "size" {\n  value = 1\n}\n', 'b.tf': 'output "size" {\n  value = 2\n}\n' },
    cure: 'Rename or remove one of them. To change a declaration from another file on purpose, end the name of that file in `_override.tf`.',
    cured: { 'b.tf': 'output "larger_size" {\n  value = 2\n}\n' },
  },
  checkModule: (context, report) => reportConfigProblems(context, 'duplicate-declaration', report),
};
