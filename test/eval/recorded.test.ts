import assert from 'node:assert/strict';
import path from 'node:path';
import { disagreements, readRecording } from './recorded';

describe('expressions recorded from Terraform', () => {
  for (const suite of ['language', 'generated', 'widened', 'corners']) {
    it(`agrees on all of ${suite}.expressions`, () => {
      const recording = readRecording(path.join(__dirname, '../conformance/suites', `${suite}.expressions`));
      assert.ok(Object.keys(recording).length > 0);
      assert.equal(disagreements(recording).join('\n'), '');
    });
  }
});
