// A longer run: DRAFT_RUNS=10000 DRAFT_SEED=2 npx jest test/features/drafts/property

import { expect, jest, test } from '@jest/globals'
import fc from 'fast-check'
import { withFakeClock } from '../../support/clock'
import { fakeLocks, withPage } from '../autosave/browser'
import { createWorld, fields, properties, type Fate, type Property, type Setup } from './world'

withFakeClock()
const page = withPage()

const numRuns = Number(process.env.DRAFT_RUNS ?? 100)
const seed = Number(process.env.DRAFT_SEED ?? 1)

type Move = [name: keyof ReturnType<typeof createWorld>['moves'], ...args: unknown[]]

const move = (weight: number, name: Move[0], ...args: fc.Arbitrary<unknown>[]) => ({
  weight,
  arbitrary: fc.tuple(fc.constant(name), ...args),
})
const device = fc.nat(2)
const rarely = fc.constantFrom(false, false, false, false, false, true)
const typing = fc.constantFrom('text', 'text', 'number', 'date', 'empty', 'null', 'retouch', 'undo')

const anyMoves = fc.array(
  fc.oneof(
    move(16, 'type', device, fc.constantFrom(...fields), rarely, typing),
    move(16, 'wait', fc.constantFrom(20, 70, 500, 1030, 1100, 3000, 12_000, 35_000)),
    move(3, 'settle', device, fc.boolean()),
    move(2, 'saveNow', device),
    move(2, 'reload', device),
    move(1, 'hide', device),
    move(2, 'focus', device),
    move(3, 'connect', device, fc.boolean()),
    move(3, 'close', device, fc.boolean()),
  ),
  { maxLength: 80, size: 'max' },
)

const inOrder: Fate[] = ['quick', 'quick', 'quick', 'unavailable', 'answerLost']
const anyOrder: Fate[] = [...inOrder, 'slow', 'late']

const anySetup = (checksVersion: boolean, fates: Fate[]): fc.Arbitrary<Setup> =>
  fc.record({
    checksVersion: fc.constant(checksVersion),
    method: fc.constantFrom('PATCH', 'PUT'),
    answer: fc.constantFrom('record', 'receipt', '204'),
    alters: fc.constantFrom('nothing', 'trims', 'lowerCases', 'normalises'),
    dropsNulls: fc.boolean(),
    lag: fc.constantFrom(0, 0, 600, 4500),
    trustFor: fc.constantFrom(undefined, undefined, 0, 500),
    authors: fc.constantFrom(1, 3),
    fates: fc.array(fc.constantFrom(...fates), { maxLength: 60, size: 'max' }),
  })

async function play(setup: Setup, moves: Move[]) {
  let drawn = 1
  const draw = () => (drawn = (drawn * 48_271) % 2_147_483_647) / 2_147_483_647
  const jitter = jest.spyOn(Math, 'random').mockImplementation(draw)
  page.navigator.locks = fakeLocks()
  const world = createWorld(setup)
  try {
    for (const [name, ...args] of moves) {
      await (world.moves[name] as (...args: unknown[]) => unknown)(...args)
    }
    await world.heal()
  } finally {
    world.end()
    jitter.mockRestore()
  }
  return world
}

const all = Object.keys(properties) as Property[]

/** A late write, or one within ten seconds of a load, lands on whatever is there. */
const needVersion: Property[] = ['blind', 'soleConflict', 'soleUndone']

test.each([
  ['with a version check, all properties hold', true, anyOrder, all],
  [
    'without one, most do',
    false,
    anyOrder,
    all.filter((property) => !needVersion.includes(property)),
  ],
  [
    "and so do a sole author's, if writes arrive in order",
    false,
    inOrder,
    all.filter((property) => property !== 'blind'),
  ],
])(
  '%s',
  async (_, checksVersion, fates, expected) => {
    const reached = new Set<string>()
    await fc.assert(
      fc.asyncProperty(anySetup(checksVersion, fates), anyMoves, async (setup, moves) => {
        const world = await play(setup, moves as Move[])
        for (const what of world.reached) reached.add(what)
        const broken = expected.filter((property) => world.broken.has(property))
        expect(broken.map((property) => properties[property])).toEqual([])
      }),
      { seed, numRuns },
    )
    const wanted = ['conflict', 'refused', 'delayed', 'restored', 'lagging', 'answerLost']
    if (fates.includes('late')) wanted.push('late')
    expect(wanted.filter((what) => !reached.has(what))).toEqual([])
    expect(reached.has('412')).toBe(checksVersion)
  },
  numRuns * 1000,
)

test('a late write breaks the others, unless there is a version check', async () => {
  const setup = { method: 'PATCH', answer: 'record', alters: 'nothing', authors: 1 } as const
  const fates: Setup['fates'] = ['quick', 'quick', 'quick', 'late']
  const type: Move = ['type', 0, 'title', false]
  const overtaken: Move[] = [['wait', 500], type, ['wait', 3000], type, ['wait', 60_000]]
  const brokenIn = async (checksVersion: boolean) => {
    const worlds = [
      await play({ ...setup, fates, checksVersion }, overtaken),
      await play({ ...setup, fates, checksVersion }, [...overtaken, type]),
    ]
    return needVersion.filter((property) => worlds.some(({ broken }) => broken.has(property)))
  }
  expect(await brokenIn(false)).toEqual(needVersion)
  expect(await brokenIn(true)).toEqual([])
})
