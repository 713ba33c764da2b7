import assert from 'node:assert/strict';
import { admits, parseConstraints } from '../../server/src/config/versions';

describe('version constraints', () => {
  const cases: [string, string[], string[]][] = [
    ['1.2', ['1.2.0'], ['1.2.1']],
    [' >=1.2 , < 2, != 1.5.0', ['1.2.0', '1.10.3'], ['1.1.9', '1.5.0', '2.0.0', '1.6.0-beta1']],
    ['~> 1.2', ['1.2.0', '1.9.0'], ['1.1.0', '2.0.0']],
    ['~> 1.2.3', ['1.2.9'], ['1.2.2', '1.3.0']],
    ['<= v1.2.0', ['1.2.0'], ['1.2.1']],
    ['> 1.0.0-beta2', ['1.0.0-beta10', '1.0.0'], ['1.0.0-alpha']],
  ];
  for (const [text, inside, outside] of cases) {
    it(text, () =>
      assert.deepEqual(
        [...inside, ...outside].filter((version) => admits(text, version)),
        inside,
      ),
    );
  }
  for (const text of ['', '=> 1', '^1.2', '1.x', '>= 1 < 2', '1,', 'latest']) {
    it(`refuses "${text}"`, () => assert.equal(parseConstraints(text), undefined));
  }
});
