import { expect, test } from '@jest/globals'
import { createRequest, hedged } from 'redux-keep-latest'
import { openApp } from '../../features/drafts/app'
import { withFakeClock } from '../../support/clock'
import { setupStore, tick } from '../../support/store'
import { expectScene, retry, type Scene } from './script'

withFakeClock()

const rateLimit = { limit: 1, per: 1000 }

test.each<Scene>([
  [
    'so many start in any window, over all keyBy values, in the order of asking',
    { read: { rateLimit: { limit: 2, per: 1000 } } },
    `read a1 → pending a1
     400
     read b1 → pending b1
     read c1
     read d1
     read c2 → superseded c1
     flush
     inspect → a1 runs, b1 runs, c2 rateLimit, d1 rateLimit
     599
     1 → pending c2
     399
     1 → pending d1`,
  ],
  [
    'a retry counts, and waits',
    { read: { rateLimit, retry } },
    `read a1 → pending a1
     fail a1 → retrying a1
     100
     read b1
     inspect → a1 rateLimit, b1 rateLimit
     900 → again a1
     1000 → pending b1`,
  ],
  [
    'a key whose request is gone holds up nobody',
    { read: { rateLimit } },
    `read a1 → pending a1
     read b1
     read c1
     read d1
     cancel b1 → cancelled b1
     pause c
     1000 → pending d1`,
  ],
  [
    'a long line on one key takes turns with other keys',
    { write: { policy: 'enqueue', concurrency: 5, rateLimit } },
    `write a1 → pending a1
     write a2
     write a3
     write b1
     1000 → pending a2
     1000 → pending b1
     1000 → pending a3`,
  ],
  [
    'takeLeading waits for it',
    { click: { policy: 'takeLeading', rateLimit } },
    `click a1 → pending a1
     ok a1 → fulfilled a1
     click a2
     click a3 → dropped a3
     1000 → pending a2`,
  ],
  [
    'nothing is pre-empted for a request that cannot start',
    { read: { preemptAfter: 100, maxRunning: 1, rateLimit } },
    `read a1 → pending a1
     read a2
     999
     1 → preempted a1, pending a2`,
  ],
  [
    'a closing page sends a save in spite of it',
    { save: { rateLimit, retry } },
    `save a1 → pending a1
     save b1
     rush b1 → pending b1
     fail a1 → retrying a1
     rush a1 → again a1`,
  ],
])('%s', expectScene)

test("a hedge's second call does not count", async () => {
  const times: number[] = []
  const handler = hedged((_: string, { delay }) => (times.push(Date.now()), delay(400)), {
    after: 300,
  })
  const search = createRequest('search', handler, { rateLimit })
  const { dispatch } = setupStore()
  dispatch(search('a'))
  dispatch(search('b'))
  await tick(1100)
  expect(times).toEqual([0, 300, 1000])
})

test('it does not reach a draft', async () => {
  const { edit, status } = await openApp({
    requests: { defaults: { rateLimit: { limit: 1, per: 60_000 } } },
  })
  edit({ title: 'x' })
  await tick(1100)
  expect(status()).toBe('saved')
})

test.each([
  [5, 'search.rateLimit must be of type object'],
  [{ limit: 0, per: 10 }, 'search.rateLimit.limit must be a whole number from 1, not 0'],
  [{ limit: 1 }, 'search.rateLimit.per must be from 1 to'],
  [{ limit: 1, per: 10, burst: 2 }, 'search.rateLimit has no setting "burst"'],
])('%j is refused', (given, message) => {
  expect(() => createRequest('search', () => 1, { rateLimit: given as never })).toThrow(message)
})
