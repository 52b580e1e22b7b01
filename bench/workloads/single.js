import assert from 'node:assert/strict'
import { countActive } from '../resources.js'
import { createRig } from './rig.js'
import { timeSteps } from './stopwatch.js'

/**
 * One request after another on one key, each from dispatch to its result in the reducer.
 * @param {import('../contenders/job.js').Contender} contender
 */
export default async function single(contender, { requests }) {
  const rig = createRig(contender, { isKeyed: false })
  const { micros } = await timeSteps(requests, () => {
    rig.request('only')
    return rig.lastResult()
  })
  rig.assertAllFulfilled()
  assert.equal(countActive('Timeout'), 0)
  return { micros }
}
