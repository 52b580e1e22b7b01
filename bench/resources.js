// What the process holds. The heap can be read only under `node --expose-gc`.

import { setImmediate } from 'node:timers/promises'

/**
 * How many resources of a kind keep the process alive.
 * @param {'Timeout' | 'TCPSocketWrap'} kind
 */
export function countActive(kind) {
  return process.getActiveResourcesInfo().filter((active) => active === kind).length
}

/** The bytes of heap that survive collection. */
export async function liveHeap() {
  if (!globalThis.gc) throw new Error('Reading the heap needs node --expose-gc')
  // Finalisers run between the two passes, and let go of more.
  for (let pass = 0; pass < 2; pass++) {
    await setImmediate()
    globalThis.gc()
  }
  return process.memoryUsage().heapUsed
}
