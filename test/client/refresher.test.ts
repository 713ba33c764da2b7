import assert from 'node:assert/strict';
import { setTimeout as laterTimer } from 'node:timers/promises';
import { Refresher } from '../../client/src/refresher';

describe('Refresher', () => {
  it('runs once for a burst of requests, and not at all once disposed', async () => {
    let runs = 0;
    const refresher = new Refresher(() => void runs++, 1);
    refresher.request();
    refresher.request();
    await laterTimer(1);
    refresher.request();
    refresher.dispose();
    await laterTimer(1);
    assert.equal(runs, 1);
  });

  it('runs again after a run that requests came into, never beside it', async () => {
    const events: string[] = [];
    const refresher = new Refresher(async () => {
      events.push('start');
      await Promise.resolve();
      events.push('end');
    });
    await Promise.all([refresher.now(), refresher.now(), refresher.now()]);
    assert.deepEqual(events, ['start', 'end', 'start', 'end']);
  });
});
