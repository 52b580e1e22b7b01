/** @jest-environment jest-fixed-jsdom */
// A longer run: WRITE_RUNS=3000 WRITE_SEED=2 npx jest test/features/query/property

import { beforeEach, expect, jest, test } from '@jest/globals'
import fc from 'fast-check'
import { withFakeClock } from '../../support/clock'
import { withQuietConsole } from '../../support/hooks'
import { anyCacheMoves, inWorld, playMoves } from '../writes/board/moves'
import { cacheEntries } from './boardEntries'

withFakeClock()
withQuietConsole()
beforeEach(() => {
  // RTK Query takes an entry that was fulfilled at the time 0 for one that never was.
  jest.setSystemTime(1000)
  // A back-off has a random part, and so has each of RTK Query's request ids.
  let state = 1
  jest
    .spyOn(Math, 'random')
    .mockImplementation(() => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647)
})

const numRuns = Number(process.env.WRITE_RUNS ?? 50)
const seed = Number(process.env.WRITE_SEED ?? 1)

const anySetup = fc.record({
  entries: fc.record({
    hasTags: fc.boolean(),
    invalidationBehavior: fc.constantFrom('delayed', 'immediately'),
    pollingInterval: fc.constantFrom(0, 2500),
    isMixed: fc.boolean(),
  }),
  hasLinePerCard: fc.boolean(),
  retries: fc.constantFrom(0, 1, 5),
  startsLoaded: fc.constantFrom(true, true, false),
})

test(
  "each write shows once in RTK Query's entries, through tags, polls, pages and the app's own changes",
  async () => {
    const reached = new Set<string>()
    await fc.assert(
      fc.asyncProperty(anySetup, anyCacheMoves, ({ entries, startsLoaded, ...setup }, moves) =>
        inWorld({ ...setup, source: cacheEntries(entries) }, reached, async (world) => {
          if (startsLoaded) await world.rest()
          await playMoves(world, moves)
        }),
      ),
      { seed, numRuns },
    )
    expect([...reached]).toEqual(
      expect.arrayContaining(['back-off', 'lost answer', 'retry', 'timeout']),
    )
  },
  numRuns * 2000,
)
