// A browser cuts a page's requests as it unloads, and the page may hear them fail before `pagehide`. Taken
// at its word, such a failure would be stored as final, and the dying page would start the next write, to
// have that cut too. So after a failure without a status, no stored write starts until `doubtTimer` fires.

import { after } from '../../../base/timer'
import { store, type PageWrites } from './pageWrites'
import { startWrites } from './takeOver'

/**
 * Chromium cuts requests just before `pagehide`. Firefox and WebKit do so right after `beforeunload`, and
 * the page lives on until the next one arrives. None may arrive, as after a click on a download.
 */
const NAVIGATION_TIME = 10_000

export function doubtFailure(mine: PageWrites): void {
  if (mine.doubtTimer !== undefined) return
  mine.doubtTimer = after(mine.isLeaving ? NAVIGATION_TIME : 0, () => {
    settleFailures(mine)
  })
}

/**
 * Ends the wait of `doubtTimer`. If the page is still open, its unloading was not what cut the requests, so
 * their writes are stored as no longer under way, and the next ones may start.
 */
export function settleFailures(mine: PageWrites): void {
  clearTimeout(mine.doubtTimer)
  mine.doubtTimer = undefined
  if (mine.isClosed) return
  for (const [write, kept] of mine.writes) {
    if (!kept.isUnderWay || write.isSending || kept.isInterrupted) continue
    kept.isUnderWay = false
    store(mine, write)
  }
  startWrites(mine)
}
