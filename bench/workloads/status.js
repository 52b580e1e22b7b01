import assert from 'node:assert/strict'
import { createRig } from './rig.js'
import { timeSteps } from './stopwatch.js'

/**
 * One request after another, round a store that keeps the status and result of `keys` keys.
 * @param {import('../contenders/job.js').Contender} contender
 */
export default async function status(contender, { keys, requests }) {
  const rig = createRig(contender, { isKeyed: true })
  let sent = 0
  const step = () => {
    rig.request(`item${sent++ % keys}`)
    return rig.lastResult()
  }

  while (sent < keys) await step()
  const { micros } = await timeSteps(requests, step)

  rig.assertAllFulfilled()
  for (let id = sent - keys + 1; id <= sent; id++) {
    const { status, data } = rig.app.select({ key: `item${(id - 1) % keys}`, id })
    assert.deepEqual({ status, data }, { status: 'fulfilled', data: id })
  }
  return { micros }
}
