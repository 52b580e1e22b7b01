import { createHeldRig } from './held.js'
import { timeSteps } from './stopwatch.js'

/**
 * The cost of a request when `keys` keys have one in flight at the same time.
 * @param {import('../contenders/job.js').Contender} contender
 */
export default async function scaling(contender, { keys, requests }) {
  const rig = createHeldRig(contender)
  const { micros } = await timeSteps(requests / keys, () => {
    rig.requestNewKeys(keys)
    return rig.answerAll()
  })
  rig.assertAllFulfilled()
  return { micros: micros / keys }
}
