// One user's writes to a list, another user's changes, and what the network does to each request.

import { range } from '../workloads/range.js'

export const firstRows = range(5).map((id) => ({ id, title: 'Untitled' }))

/** What a write does to the rows, at the server and on the screen. It is safe to apply twice. */
export function applyWrite(rows, { id, title }) {
  const row = rows.find((other) => other.id === id)
  if (row) row.title = title
  else rows.push({ id, title })
}

/**
 * Ten writes, of which a fifth add a row and the rest rename one. The server refuses a tenth.
 * @param {import('../typing/random.js').Random} random
 * @param {number} gap The median milliseconds between two writes.
 */
export function createMix(random, gap) {
  const trip = () => ({ there: random.logNormal(150, 0.6), back: random.logNormal(150, 0.6) })
  let at = 0
  const writes = range(10).map((index) => ({
    at: (at += random.logNormal(gap, 0.6)),
    arg: {
      index,
      id: random.chance(0.2) ? 100 + index : random.between(0, firstRows.length - 1),
      title: `Title ${index}`,
    },
    isRefused: random.chance(0.1),
    ...trip(),
  }))
  // The other user's changes fall among the writes, which is where they are held up.
  const others = range(3).map(() => random.between(writes[0].at, at))
  return { writes, others: others.sort((a, b) => a - b), reads: range(100).map(trip) }
}
