import { posix } from 'node:path';
import { Places } from '../../server/src/cli/places';
import { diagnosticJson } from '../../server/src/cli/reports/json';
import { renderJson } from '../../server/src/ide/plan/json';
import { finish } from '../../server/src/plan/graph';
import { LineIndex } from '../../server/src/syntax/lines';
import { applyEdits } from '../../server/src/syntax/text';
import { Baseline } from '../../server/src/workspace/baseline';
import { checkWorkspace } from '../../server/src/workspace/check';
import { type Assumptions, forecast } from '../../server/src/workspace/forecast';
import { Workspace } from '../../server/src/workspace/workspace';
import { ROOT } from '../fixture';
import { memoryFiles } from '../memory-files';
import type { Files } from './cases';
import type { PlanJson } from './plans';

export type Diagnostic = ReturnType<typeof diagnosticJson>;

const inMemory = (files: Files) =>
  memoryFiles(new Map(Object.entries(files).map(([name, text]) => [posix.join(ROOT, name), text])));

/** What the command line would print as JSON for some files, worked out in memory. */
export class Product {
  private readonly workspace: Workspace;
  private readonly places: Places;

  constructor(private readonly files: Files) {
    this.workspace = new Workspace({ system: inMemory(files), folders: [ROOT], readsModules: true });
    this.places = new Places({ workspace: this.workspace, directory: ROOT });
  }

  check(): Diagnostic[] {
    const { findings } = finish(checkWorkspace(this.workspace));
    return [...findings.values()].flat().map((finding) => diagnosticJson(finding, this.places));
  }

  predict({ baseline, ...rest }: Omit<Assumptions, 'baseline'> & { readonly baseline?: Files } = {}): PlanJson {
    const assumptions = { ...rest, baseline: baseline && new Baseline(this.workspace, inMemory(baseline)) };
    return JSON.parse(renderJson(finish(forecast(this.workspace, ROOT, assumptions)), this.places.locate));
  }

  /** The files after a fix. */
  fixed({ edits }: Diagnostic['fixes'][number]): Files {
    const changed = [...new Set(edits.map(({ file }) => file))].map((name) => {
      const text = this.files[name] ?? '';
      const lines = new LineIndex(text);
      const offset = ({ line, column }: Diagnostic['range']['start']) =>
        lines.offsetAt({ line: line - 1, character: column - 1 });
      const own = edits.filter(({ file }) => file === name);
      return [
        name,
        applyEdits(
          text,
          own.map((edit) => ({ ...edit, start: offset(edit.range.start), end: offset(edit.range.end) })),
        ),
      ];
    });
    return { ...this.files, ...Object.fromEntries(changed) };
  }
}
