// Each commit makes React walk the whole list that the changed row is in. So when the answers for
// a long list pour in, a commit for each would cost the square of their number.

import type { KeyEntry } from '../../core/status/state'

/** A screen that observes no more keys than this has no floods. */
export const FEW_KEYS = 50
/** A flood is more than this many answers… */
const FEW_ANSWERS = 10
/** …each within so many milliseconds of the last. */
const MAX_GAP = 50

/**
 * Makes a function that tells whether a change is part of a flood, and so can wait to be shown with
 * others. What the app itself has just done never waits: a dispatch and the start that it
 * leads to, an abort or a clear.
 */
export function createFloodGauge(): (
  before: KeyEntry | undefined,
  after: KeyEntry | undefined,
  observedKeys: number,
) => boolean {
  let count = 0
  let lastAt = 0
  let dispatched: KeyEntry | undefined
  return (before, after, observedKeys) => {
    if (observedKeys <= FEW_KEYS || !after || after.state.status === 'aborted') return false
    if (!before || before.requestId !== after.requestId) {
      dispatched = after
      return false
    }
    const now = Date.now()
    count = Math.abs(now - lastAt) > MAX_GAP ? 1 : count + 1
    lastAt = now
    return count > FEW_ANSWERS && before !== dispatched
  }
}
