// Random sequences of moves, and how one is played.

import { jest } from '@jest/globals'
import { cleanup } from '@testing-library/react'
import fc from 'fast-check'
import { createBoardWorld, type Setup } from './world'

type World = ReturnType<typeof createBoardWorld>
type Move = [name: keyof World['moves'], ...args: unknown[]]

const move = (weight: number, name: Move[0], ...args: fc.Arbitrary<unknown>[]) => ({
  weight,
  arbitrary: fc.tuple(fc.constant(name), ...args),
})
const verb = fc.constantFrom('add', 'add', 'vote', 'vote', 'drag', 'take')
const fate = fc.constantFrom('ok', 'ok', 'ok', 'busy', 'refused', 'lost')

const usualMoves = [
  move(16, 'write', verb, fc.constantFrom(0, 0, 0, 1, 2, 3), fc.boolean()),
  move(8, 'arrive', fc.nat(7)),
  move(5, 'answer', fc.nat(7), fate),
  move(12, 'answerWrite', fate, fc.constantFrom(false, false, true)),
  move(8, 'answerReads'),
  move(6, 'wait', fc.constantFrom(300, 1000, 1000, 3000, 6000)),
  move(5, 'refetch'),
  move(2, 'reload', fc.nat(5)),
  move(1, 'pause'),
  move(2, 'resume'),
  move(4, 'retry', fc.nat(2)),
  move(1, 'dismiss', fc.nat(2)),
  move(1, 'cancel', fc.nat(4)),
  move(2, 'rest'),
]

const sequenceOf = (moves: typeof usualMoves): fc.Arbitrary<Move[]> =>
  fc.array(fc.oneof(...moves), { maxLength: 60, size: 'max' })

export const anyMoves = sequenceOf(usualMoves)

/** With those that only a cache has. */
export const anyCacheMoves = sequenceOf([
  ...usualMoves,
  move(3, 'patch', fc.nat(6)),
  move(3, 'loadMore'),
  // The feed has the first two cards, which the usual writes seldom reach.
  move(6, 'write', fc.constant('vote'), fc.constantFrom(-1, -2), fc.boolean()),
])

/** Runs `play` in a new world, which must then come to rest. */
export async function inWorld(
  setup: Setup,
  reached: Set<string>,
  play: (world: World) => Promise<void>,
): Promise<void> {
  const world = createBoardWorld(setup, reached)
  try {
    await play(world)
    await world.rest()
  } finally {
    cleanup()
    jest.clearAllTimers()
  }
}

export async function playMoves(world: World, moves: Move[]): Promise<void> {
  for (const [name, ...args] of moves) {
    await (world.moves[name] as (...args: unknown[]) => unknown)(...args)
    world.check()
  }
}
