import { number } from '../report/markdown.js'
import { mean } from '../report/statistics.js'
import { TIMEOUT } from './traffic.js'

const MEGABYTE = 1_000_000
/** Room for code that is compiled late, and for tables that stay at their largest size. */
const HEAP_SLACK = 3 * MEGABYTE
/** Requests differ in size, and their mix is not quite steady. */
const HEAP_SWING = 1.25
/** A request has its timeout, and at most a deadline and the transport's timer beside it. */
const TIMERS_PER_REQUEST = 3
/** Those of the load and of the sampling, and of the few requests of unsaved.js, which the ledger does not count. */
const OWN_TIMERS = 2 + 5 * TIMERS_PER_REQUEST

const megabytes = (bytes) => `${number(bytes / MEGABYTE, 1)} MB`

/** @typedef {{ name: string, found: string, isPassed: boolean }} Check */

/** @type {(name: string, count: number) => Check} */
const none = (name, count) => ({ name, found: number(count), isPassed: count === 0 })

/**
 * A timer that is never cleared still fires in the end, and the heap then levels off. Such a leak
 * shows only while the load lasts, so timers and results are checked in every sample.
 * @param {import('./phase.js').Phase} phase
 * @returns {Check[]}
 */
export function check(phase) {
  const { counts, outcomes, samples, heapBefore, end } = phase
  const closings = Object.values(outcomes).reduce((sum, count) => sum + count)

  // Until the first timeouts fire, the requests in flight are still piling up.
  const steady = samples.filter(({ at }) => at > TIMEOUT)
  const third = Math.ceil(steady.length / 3)
  const [early, late] = [steady.slice(0, third), steady.slice(-third)].map((part) => ({
    heap: mean(part.map(({ heap }) => heap)),
    open: mean(part.map(({ open }) => open)),
  }))
  // The number in flight comes and goes with the rate that the machine holds, and the heap with it.
  const expectedGrowth = (early.heap - heapBefore) * Math.max(late.open / early.open, 1)

  const surplus = ({ timers, open }) => timers - OWN_TIMERS - open * TIMERS_PER_REQUEST
  const worst = samples.reduce((a, b) => (surplus(b) > surplus(a) ? b : a))

  return [
    {
      name: 'closing actions and settled handles equal requests',
      found: `${number(closings)} and ${number(counts.settled)} of ${number(counts.sent)}`,
      isPassed: closings === counts.sent && counts.settled === counts.sent,
    },
    none('no request closes twice', counts.strayClosings),
    none("no request gets another's result", counts.wrongResults),
    none('no overtaking, upload or save ends otherwise than it must', counts.wrongEndings),
    {
      name: 'uploads reach `maxRunning`, and never pass it',
      found: `at most ${number(counts.mostUploads)} of ${number(phase.maxRunning)}`,
      isPassed: counts.mostUploads === phase.maxRunning,
    },
    {
      name: 'every record has all its changes saved',
      found: `${number(counts.recordsSaved)} of ${number(counts.records)}`,
      isPassed: counts.records > 0 && counts.recordsSaved === counts.records,
    },
    {
      name: 'every list of writes and every draft is saved',
      found: `${number(counts.editedSaved)} of ${number(counts.edited)}`,
      isPassed: counts.edited > 0 && counts.editedSaved === counts.edited,
    },
    none('no byte is left in the slices', phase.sliceGrowth),
    none('no item is left in storage', phase.itemsLeft),
    {
      name: 'all four outcomes occur',
      found: Object.entries(outcomes)
        .map(([outcome, count]) => `${number(count)} ${outcome}`)
        .join(', '),
      isPassed: Object.values(outcomes).every((count) => count > 0),
    },
    {
      name: 'the heap is flat under load',
      found: [early, late]
        .map(({ heap, open }) => `${megabytes(heap)} with ${number(open)} open`)
        .join(', then '),
      isPassed: late.heap - heapBefore <= expectedGrowth * HEAP_SWING + HEAP_SLACK,
    },
    {
      name: 'the heap returns to where it was',
      found: `${megabytes(heapBefore)} before, ${megabytes(end.heap)} after`,
      isPassed: end.heap <= heapBefore + HEAP_SLACK,
    },
    {
      name: 'under load, only open requests have timers',
      found: `at worst ${number(worst.timers)} for ${number(worst.open)} requests`,
      isPassed: surplus(worst) <= 0,
    },
    none(
      'no result outlives its request',
      [...samples, end].reduce((sum, { resultsHeld }) => sum + resultsHeld, 0),
    ),
    none('no timer is left', phase.timersLeft),
    none("no listener is left on the caller's signal", phase.listenersLeft),
    none('no call is left open at the far end', phase.unanswered),
    none('no socket is left', phase.socketsLeft),
  ]
}
