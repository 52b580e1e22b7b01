// Puts a contender between a counting handler and a counting reducer, so that a workload can wait
// for results and assert that the work was done.

import assert from 'node:assert/strict'

/** The stage that ends an action's type. Looked up once, to keep the reducer out of the figures. */
const stages = new Map()

/** @param {string} type */
function stageOf(type) {
  if (!stages.has(type)) stages.set(type, type.slice(type.lastIndexOf('/') + 1))
  return stages.get(type)
}

/**
 * @param {import('../contenders/job.js').Contender} contender
 * @param {{ isKeyed: boolean, respond?: import('../contenders/job.js').Handler }} options
 */
export function createRig(contender, { isKeyed, respond = async ({ id }) => id }) {
  const counts = { calls: 0, pending: 0, fulfilled: 0, failed: 0, sumOfResults: 0 }
  let lastId = 0
  let onLastResult

  /** Counts as a side effect, which costs every contender less than a subscriber would. */
  function reducer(state = 0, { type, payload }) {
    const stage = stageOf(type)
    if (stage === 'pending') counts.pending++
    if (stage === 'rejected' || stage === 'timeout' || stage === 'aborted') counts.failed++
    if (stage !== 'fulfilled') return state

    counts.fulfilled++
    counts.sumOfResults += payload
    if (payload === lastId) onLastResult?.()
    return payload
  }

  const app = contender({
    isKeyed,
    reducer,
    handler: (arg, signal) => {
      if (signal instanceof AbortSignal && !signal.aborted) counts.calls++
      return respond(arg, signal)
    },
  })

  return {
    app,
    counts,
    /** @param {string} key */
    request: (key) => void app.request({ key, id: ++lastId }),
    /** Resolves when the reducer gets the result of the newest request. */
    lastResult: () => new Promise((resolve) => (onLastResult = resolve)),
    /** Asserts that every request so far ran, and delivered its own result. */
    assertAllFulfilled: () =>
      assert.deepEqual(counts, {
        calls: lastId,
        pending: lastId,
        fulfilled: lastId,
        failed: 0,
        sumOfResults: (lastId * (lastId + 1)) / 2,
      }),
  }
}
