import assert from 'node:assert/strict'
import { mean } from '../report/statistics.js'
import { countActive, liveHeap } from '../resources.js'
import { createHeldRig } from './held.js'

/**
 * The heap that each request takes while it is in flight, and that its key leaves behind.
 * @param {import('../contenders/job.js').Contender} contender
 */
export default async function memory(contender, { keys }) {
  const rig = createHeldRig(contender)

  async function wave() {
    const before = await liveHeap()
    rig.requestNewKeys(keys)
    const during = await liveHeap()
    assert.equal(countActive('Timeout'), keys)
    await rig.answerAll()
    const after = await liveHeap()
    assert.equal(countActive('Timeout'), 0)
    rig.assertAllFulfilled()
    return { inFlight: (during - before) / keys, left: (after - before) / keys }
  }

  // Compiled code is on the heap too, and the first wave leaves most of it.
  await wave()
  const waves = [await wave(), await wave(), await wave()]
  return {
    inFlight: mean(waves.map(({ inFlight }) => inFlight)),
    left: mean(waves.map(({ left }) => left)),
  }
}
