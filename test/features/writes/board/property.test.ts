/** @jest-environment jest-fixed-jsdom */
// A longer run: WRITE_RUNS=3000 WRITE_SEED=2 npx jest test/features/writes/board

import { beforeEach, expect, jest, test } from '@jest/globals'
import fc from 'fast-check'
import { withFakeClock } from '../../../support/clock'
import { withQuietConsole } from '../../../support/hooks'
import { anyMoves, inWorld, playMoves } from './moves'
import { ownReads } from './targets'

withFakeClock()
withQuietConsole()
// A back-off has a random part.
beforeEach(() => void jest.spyOn(Math, 'random').mockImplementation(createCounter()))

function createCounter(): () => number {
  let state = 1
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647
}

const numRuns = Number(process.env.WRITE_RUNS ?? 100)
const seed = Number(process.env.WRITE_SEED ?? 1)

const anySetup = fc.record({
  policy: fc.constantFrom('keepLatest', 'takeLatest', 'takeLeading', 'enqueue'),
  hasLinePerCard: fc.boolean(),
  retries: fc.constantFrom(0, 1, 5),
})

test(
  'each write shows once in every read, reaches the server by its ids, and is never lost in silence',
  async () => {
    const reached = new Set<string>()
    await fc.assert(
      fc.asyncProperty(anySetup, anyMoves, ({ policy, ...setup }, moves) =>
        inWorld({ ...setup, source: ownReads(policy) }, reached, (world) =>
          playMoves(world, moves),
        ),
      ),
      { seed, numRuns },
    )
    expect([...reached].sort()).toEqual([
      'back-off',
      'fulfilled chain',
      'lost answer',
      'overwritten',
      'parked chain',
      'retry',
      'timeout',
    ])
  },
  numRuns * 1000,
)

const anyTimes = fc.record({
  read: fc.integer({ min: 50, max: 1500 }),
  write: fc.integer({ min: 400, max: 1000 }),
  firstWrite: fc.constantFrom(100, 2000, 5900),
})

test(
  'a bulk action withholds no read for more than a few seconds',
  () =>
    fc.assert(
      fc.asyncProperty(anySetup, anyTimes, ({ policy, ...setup }, times) =>
        inWorld({ ...setup, source: ownReads(policy) }, new Set(), async (world) => {
          await world.rest()
          // The first run, a second of patience, a write that is under way, and the run that goes first.
          const longest = times.read + 1000 + times.write + times.read
          await world.bulk({ ...times, within: times.firstWrite + longest + times.read })
        }),
      ),
      { seed, numRuns: numRuns / 5 },
    ),
  numRuns * 1000,
)
