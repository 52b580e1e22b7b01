import assert from 'node:assert/strict'
import FakeTimers from '@sinonjs/fake-timers'
import { TIMEOUT } from '../contenders/job.js'
import { createRig } from './rig.js'

/**
 * Shows on a fake clock what the timed workloads never wait for: that the contender's timeout
 * fires, and that a newer request aborts the signal of its own key and of no other.
 * @param {import('../contenders/job.js').Contender} contender
 */
export default async function conformance(contender) {
  const clock = FakeTimers.install({
    toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'],
  })

  for (const isKeyed of [false, true]) {
    const signals = []
    const aborted = () => signals.map((signal) => signal.aborted)
    const { app, request, counts } = createRig(contender, {
      isKeyed,
      respond: (_, signal) =>
        new Promise((_, reject) => {
          signals.push(signal)
          signal.addEventListener('abort', () => reject(new Error('Aborted')))
        }),
    })

    request('a')
    await clock.tickAsync(TIMEOUT - 1)
    assert.deepEqual([aborted(), counts.pending, counts.failed], [[false], 1, 0])
    await clock.tickAsync(1)
    assert.deepEqual([aborted(), counts.pending, counts.failed], [[true], 1, 1])
    if (!app.onNewer) continue

    signals.length = 0
    request('a')
    request('a')
    if (isKeyed) request('b')
    await clock.tickAsync(1)
    const onA = app.onNewer === 'waits' ? [false] : [true, false]
    assert.deepEqual(aborted(), isKeyed ? [...onA, false] : onA)
  }

  clock.uninstall()
  return {}
}
