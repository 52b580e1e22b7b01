// Brings the slice's lists of stored writes up to date after what no write's action tells of.

import { collectWrites } from '../../../delivery/listedWrites'
import { entriesOf, publish } from '../publish'
import { writesIn } from '../storeWrites'
import { isWatched, type PageWrites } from './pageWrites'

/** Has the slice say which writes wait for the connection. */
export function relistDelayed({ binding, writes, keeper }: PageWrites): void {
  const changed = [...writes.keys()].filter(
    (write) =>
      write.stage === 'open' && write.listed?.isDelayed !== keeper.waitsForConnection(write),
  )
  if (changed.length > 0) publish(binding, changed)
}

/**
 * A reset of the root reducer empties the lists, while the writes stay stored. Unlisted, they would pass
 * for saved, and nobody could retry a failure. With no watch the reset was a logout, so they stay out of sight.
 */
export function relistAfterReset(mine: PageWrites): void {
  // A write whose action has yet to reach the reducers would seem to be missing, and be listed twice.
  if (writesIn(mine.binding).publishing > 0) return
  const entries = entriesOf(mine.binding)
  const inSlice = new Set(
    collectWrites.openWrites(entries).concat(collectWrites.failedWrites(entries)),
  )
  const missing = [...mine.writes.keys()].filter(
    (write) => write.listed && !inSlice.has(write.listed) && isWatched(mine, write),
  )
  if (missing.length > 0) publish(mine.binding, missing)
}
