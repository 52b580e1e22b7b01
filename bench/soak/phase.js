import { getEventListeners } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { abortRequests } from '../../dist/index.js'
import { countActive, liveHeap } from '../resources.js'
import { createLedger } from './ledger.js'
import { createTraffic, TIMEOUT } from './traffic.js'

const WARM_UP_SECONDS = 2
const SAMPLE_INTERVAL = 2000
/** `fetch` keeps an unused connection for a few seconds, in case another request comes. */
const KEEP_ALIVE_GRACE = 8000

/**
 * @typedef {object} Sample
 * @property {number} at Milliseconds since the load began.
 * @property {number} heap
 * @property {number} open Requests without a closing action.
 * @property {number} timers
 * @property {number} resultsHeld Watched results of closed requests that survived collection.
 */

/**
 * Waits for a condition, but not for ever: a check then reports what is amiss.
 * @param {() => boolean} isDone
 * @param {number} ms
 */
async function until(isDone, ms) {
  const end = performance.now() + ms
  while (!isDone() && performance.now() < end) await sleep(10)
}

/**
 * Puts a transport under load, lets the load drain, and records what the process held on the way.
 * @param {import('./transports.js').Transport} transport
 * @param {{ seconds: number, rate: number, batchesAtOnce: number, maxRunning: number }} load
 */
export async function runPhase(transport, load) {
  const ledger = createLedger()
  const traffic = createTraffic(transport, ledger, load.maxRunning)

  await traffic.run({ ...load, seconds: WARM_UP_SECONDS })
  await until(() => traffic.batches() === 0, TIMEOUT)
  traffic.store.dispatch(abortRequests())
  await until(() => transport.unanswered() === 0, TIMEOUT)
  const heapBefore = await liveHeap()
  const start = performance.now()

  /** @returns {Promise<Sample>} */
  async function sample() {
    const watched = ledger.takeWatched()
    const heap = await liveHeap()
    return {
      at: performance.now() - start,
      heap,
      open: ledger.open.size,
      timers: countActive('Timeout'),
      resultsHeld: watched.filter((result) => result.deref()).length,
    }
  }

  async function watch() {
    const samples = []
    while (performance.now() - start < load.seconds * 1000 - SAMPLE_INTERVAL) {
      await sleep(SAMPLE_INTERVAL)
      samples.push(await sample())
    }
    return samples
  }

  const [rate, samples] = await Promise.all([traffic.run(load), watch()])
  await until(() => ledger.open.size + traffic.batches() === 0, 3 * TIMEOUT)
  const timersLeft = countActive('Timeout')
  await until(() => countActive('TCPSocketWrap') === 0, KEEP_ALIVE_GRACE)

  return {
    rate,
    samples,
    heapBefore,
    end: await sample(),
    counts: ledger.counts,
    outcomes: ledger.outcomes,
    maxRunning: load.maxRunning,
    sliceGrowth: traffic.sliceGrowth(),
    itemsLeft: traffic.itemsLeft(),
    timersLeft,
    listenersLeft: getEventListeners(traffic.signal, 'abort').length,
    socketsLeft: countActive('TCPSocketWrap'),
    unanswered: transport.unanswered(),
  }
}

/** @typedef {Awaited<ReturnType<typeof runPhase>>} Phase */
