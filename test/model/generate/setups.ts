// Random stores and requests. Each kind of setup makes the requests meet in the way that it is about.
import fc from 'fast-check'
import type { Creator, Settings, Setup } from '../scenario'
import { oneIn, pick, record, weighted } from './draw'
import { definition, inherited, maxRunning, merged } from './settings'
import { overtaking, rateLimit, saving } from './settings'

export const CREATORS = 3

type Kind = Pick<Creator, 'isSave' | 'settings'>

const nothing = pick<Settings>({})
const ordinary = record<Kind>({ settings: definition })
const overtaker = record<Kind>({ settings: overtaking })
const save = record<Kind>({ isSave: pick(true), settings: saving })
const anyKind = weighted([3, ordinary], [2, overtaker], [1, save])

interface Mix {
  /** The creator that sends most of the requests, and the others. */
  first: fc.Arbitrary<Kind>
  others: fc.Arbitrary<Kind>
  isKeyed?: fc.Arbitrary<boolean>
  /** Added to each creator's settings, and to each entry of `keys`. */
  extra?: fc.Arbitrary<Settings>
}

function setups({ first, others, isKeyed, extra = nothing }: Mix): fc.Arbitrary<Setup> {
  const where = record({
    key: pick('a', 'a', 'a', 'a', 'a', 'a', 'ab', '__proto__'),
    isKeyed: isKeyed ?? pick(false, false, false, false, true),
  })
  const creator = (kind: fc.Arbitrary<Kind>) =>
    fc.tuple(where, kind, extra).map(([where, kind, extra]) => ({
      ...where,
      ...kind,
      settings: { ...kind.settings, ...extra },
    }))
  const ofKey = fc.oneof(
    merged(inherited, extra),
    definition,
    first.map(({ settings }) => settings),
  )
  const keys = fc.array(fc.tuple(pick('a', 'a:1', '__proto__'), ofKey), { maxLength: 2 })

  return record<Setup>({
    defaults: weighted([2, nothing], [1, inherited]),
    keys: weighted<Setup['keys']>([3, pick({})], [1, keys.map(Object.fromEntries)]),
    creators: fc.tuple(
      creator(first),
      ...Array.from({ length: CREATORS - 1 }, () => creator(others)),
    ),
  })
}

/** Each key on its own, with one request running unless they are enqueued. */
export const plainSetups = setups({ first: ordinary, others: ordinary })

const overtakingSetups = setups({
  first: overtaker,
  others: weighted([2, overtaker], [1, ordinary]),
})

const keyed = {
  first: anyKind,
  others: anyKind,
  isKeyed: pick(true, true, true, true, true, false),
}

const limitedSetups = weighted<Setup>(
  // One limit for all, as in most apps.
  [
    2,
    fc
      .tuple(setups(keyed), maxRunning)
      .map(([setup, maxRunning]) => ({ ...setup, defaults: { ...setup.defaults, maxRunning } })),
  ],
  // Limits that differ between the requests on a key, or that only some have.
  [1, setups({ ...keyed, extra: weighted([3, record<Settings>({ maxRunning })], [1, nothing]) })],
)

const ratedSetups = weighted<Setup>(
  [
    3,
    fc
      .tuple(setups(keyed), record<Settings>({ rateLimit, maxRunning: oneIn(3, maxRunning) }))
      .map(([setup, limits]) => ({ ...setup, defaults: { ...setup.defaults, ...limits } })),
  ],
  [1, setups({ ...keyed, extra: weighted([3, record<Settings>({ rateLimit })], [1, nothing]) })],
)

const savingSetups = setups({
  first: save,
  others: weighted([3, ordinary], [1, overtaker], [1, save]),
})

/** Requests meet: two on a key by `overtakeAfter`, several keys by `maxRunning` or `rateLimit`, or saves and others. */
export const meetingSetups = weighted(
  [3, overtakingSetups],
  [4, limitedSetups],
  [3, savingSetups],
  [3, ratedSetups],
)
