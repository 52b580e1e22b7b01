// Random settings.
import fc from 'fast-check'
import type { Retry, Settings } from '../scenario'
import { oneIn, pick, record, someOf, weighted } from './draw'

const time = pick(100, 50, 200, 300, 30, 170, 450)
export const timeOrZero = weighted([7, time], [1, pick(0)])
const orOff = (ms: fc.Arbitrary<number>) => weighted<number | false>([7, ms], [1, pick(false)])

export const retry = weighted<number | Retry>(
  [1, pick(1, 2, 0)],
  [
    3,
    record<Retry>({
      limit: pick(1, 2, 3),
      delay: pick(100, 40, 0),
      maxDelay: oneIn(3, pick(60, 1000)),
      when: oneIn(3, pick('always', 'once', 'throws')),
    }),
  ],
)

export const limits = {
  timeout: orOff(time),
  idleTimeout: orOff(time),
  deadline: orOff(time.map((ms) => ms * 2)),
}
const debouncing = { debounce: timeOrZero, maxWait: orOff(timeOrZero) }
const ownSettings = {
  keepLatest: { ...debouncing, preemptAfter: orOff(timeOrZero) },
  takeLatest: debouncing,
  takeLeading: {},
  enqueue: { concurrency: pick(2, 1, 3), maxQueue: pick(1, 0, 2) },
}

const withPolicy = (policy: keyof typeof ownSettings): fc.Arbitrary<Settings> =>
  fc
    .tuple(
      someOf(2, { ...ownSettings[policy], retry }),
      someOf(4, { ...limits, throttle: timeOrZero }),
    )
    .map(([own, common]) => ({ policy, ...own, ...common }))

export const definition = weighted(
  [4, withPolicy('keepLatest')],
  [2, withPolicy('takeLatest')],
  [2, withPolicy('takeLeading')],
  [3, withPolicy('enqueue')],
  [1, someOf(2, ownSettings.keepLatest)],
)

/** Settings of any policy, which a request inherits only where they apply. */
export const inherited = someOf(5, {
  ...limits,
  ...ownSettings.keepLatest,
  ...ownSettings.enqueue,
  throttle: timeOrZero,
})

/** Shorter than most attempts, or the running request would end first. */
const overtakeAfter = orOff(pick(30, 50, 20, 100, 170, 0))

export const maxRunning = pick(1, 1, 1, 2, 2, 3)

export const rateLimit = record({ limit: pick(1, 1, 2, 3), per: pick(100, 170, 300, 450) })

export const overtaking = merged(
  record<Settings>({ overtakeAfter }),
  someOf(2, { retry }),
  someOf(6, { ...limits, ...ownSettings.keepLatest, throttle: timeOrZero }),
)

/** Most have a short debounce, since few scenarios outlast the default one. */
export const saving = merged(
  record<Settings>({
    debounce: weighted<number | undefined>([3, pick(0)], [4, time], [1, pick(undefined)]),
  }),
  someOf(2, { retry }),
  someOf(6, { ...limits, maxWait: debouncing.maxWait, throttle: timeOrZero }),
)

export function merged(...parts: fc.Arbitrary<Settings>[]): fc.Arbitrary<Settings> {
  return fc.tuple(...parts).map((all) => Object.assign({}, ...all))
}
