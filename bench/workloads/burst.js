import assert from 'node:assert/strict'
import { countActive } from '../resources.js'
import { createRig } from './rig.js'
import { timeSteps } from './stopwatch.js'

/**
 * `size` requests at once on one key, until the result of the last is in the reducer.
 * @param {import('../contenders/job.js').Contender} contender
 */
export default async function burst(contender, { bursts, size }) {
  const rig = createRig(contender, { isKeyed: false })
  const { micros, total } = await timeSteps(bursts, () => {
    for (let sent = 0; sent < size; sent++) rig.request('only')
    return rig.lastResult()
  })

  const { calls, pending, fulfilled, failed } = rig.counts
  const each = [calls, pending, fulfilled, failed].map((count) => count / total)
  const expected = {
    waits: [2, 2, 2, size - 2],
    aborts: [size, size, 1, size - 1],
    abortsSilently: [size, size, 1, 0],
  }
  assert.deepEqual(each, expected[rig.app.onNewer])
  assert.equal(countActive('Timeout'), 0)
  return { micros, calls: calls / total, closings: (fulfilled + failed) / total }
}
