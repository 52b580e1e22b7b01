import { createRig } from './rig.js'

/**
 * A rig whose handler, like a transport, holds each signal and answers only when it is told to.
 * @param {import('../contenders/job.js').Contender} contender
 */
export function createHeldRig(contender) {
  let held = []
  let keysUsed = 0
  const rig = createRig(contender, {
    isKeyed: true,
    respond: ({ id }, signal) => new Promise((resolve) => held.push({ id, signal, resolve })),
  })

  return {
    ...rig,
    /** @param {number} keys How many keys, none of them used before, get a request. */
    requestNewKeys(keys) {
      for (let sent = 0; sent < keys; sent++) rig.request(String(keysUsed++))
    },
    answerAll() {
      for (const { id, resolve } of held) resolve(id)
      held = []
      return rig.lastResult()
    },
  }
}
