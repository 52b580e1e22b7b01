// Pages open, hide, close, crash and come back over one storage, on a bad network, while users come and go.
// A longer run: STORED_RUNS=3000 STORED_SEED=2 npx jest test/features/writes/stored/property

import { expect, jest, test } from '@jest/globals'
import fc from 'fast-check'
import { withFakeClock } from '../../../support/clock'
import { bundleApp } from './browser'
import { createWorld, type Moves } from './world'

withFakeClock()

const numRuns = Number(process.env.STORED_RUNS ?? 150)
const seed = Number(process.env.STORED_SEED ?? 1)

const move = (weight: number, name: keyof Moves, ...args: fc.Arbitrary<unknown>[]) => ({
  weight,
  arbitrary: fc.tuple(fc.constant(name), fc.nat(2), ...args),
})

const anyMove = fc.oneof(
  move(12, 'write', fc.constantFrom('add', 'add', 'edit', 'edit', 'once', 'once'), fc.nat(3)),
  move(10, 'wait', fc.constantFrom(1, 50, 200, 300, 1000, 3000)),
  move(4, 'open'),
  move(1, 'hide'),
  move(2, 'show'),
  move(2, 'close', fc.boolean()),
  move(2, 'crash'),
  move(2, 'leave'),
  move(3, 'comeBack'),
  move(4, 'network', fc.constantFrom('well', 'well', 'down', 'mute', 'offline', 503, 422, 401)),
  move(1, 'changeUser', fc.boolean()),
  move(1, 'retry'),
  move(1, 'dismiss'),
  move(1, 'cancel'),
)

function check(runs: number, app?: ReturnType<typeof bundleApp>) {
  const reached = new Set<string>()
  const property = fc.asyncProperty(
    fc.boolean(),
    fc.array(anyMove, { maxLength: 40, size: 'max' }),
    async (hasLocks, moves) => {
      const world = createWorld(hasLocks, reached, app)
      try {
        for (const [name, ...args] of moves)
          await (world.moves[name] as (...args: unknown[]) => unknown)(...args)
        await world.settle()
      } finally {
        jest.clearAllTimers()
      }
    },
  )
  return fc
    .assert(property, { seed, numRuns: runs, endOnFailure: !!app })
    .then(() => [...reached].sort())
}

test(
  'each write is applied once, listed as failed or dropped by its user, in order and as that user',
  async () => {
    expect(await check(numRuns)).toEqual([
      'a dependant of a failure',
      'a repeat',
      'a server id',
      'an interrupted write',
      'an order to keep',
      'another user',
    ])
  },
  60_000 + numRuns * 500,
)

test.each([
  ['marking a write as under way', 'kept.isUnderWay = true', '', 'is sent twice unasked'],
  [
    'the order of taking over',
    'one.order - other.order',
    'other.order - one.order',
    /out of order|local id/,
  ],
  ["leaving another user's writes", 'evict(mine, names);', ';', /another user|local id/],
  ['storing', 'storage?.setItem(name, text2)', 'page', 'is lost'],
])(
  'it fails without %s',
  async (_, code, replacement, message) => {
    const app = bundleApp((source) => {
      const pattern = new RegExp(code.replace(/[.?()]/g, '\\$&').replace('text2', 'text\\d*'), 'g')
      expect(source).toMatch(pattern)
      return source.replace(pattern, replacement)
    })
    const error = await check(500, app).catch((error: { cause: Error }) => error.cause)
    expect((error as Error).message).toMatch(message)
  },
  120_000,
)
