// What storage adds to the life of a write.

import { toError } from '../../../base/errors/errors'
import { isOffline } from '../../../base/page'
import { isEndless } from '../../../base/run/retry'
import { after } from '../../../base/timer'
import { reviewLeaving } from '../leaving'
import type { Keeper, Write } from '../write'
import { forget, giveUp, isTaken, itemOf, keptOf, store, type PageWrites } from './pageWrites'
import { lookAround, startWrites } from './takeOver'
import { reviewUnauthorized, waitsForLogin } from './unauthorized'

export function createKeeper(mine: PageWrites): Keeper {
  const isStored = (write: Write): boolean => mine.writes.get(write)?.text !== undefined

  // `navigator.onLine` can be wrong. A write that may retry for ever loses nothing by trying.
  const waitsForConnection = (write: Write): boolean => {
    const { job } = write
    const isExempt = !job || !!job.isFlushed || isEndless(job.settings.retry)
    return isOffline() && !isExempt && !mine.writes.get(write)?.isInterrupted
  }

  return {
    isStored,
    waitsForConnection,
    keepsOrder: (write) => mine.unauthorized.has(write),
    lookAround: () => {
      lookAround(mine)
    },

    isTaken: (write) => {
      if (!isTaken(mine, write)) return false
      giveUp(mine, [write])
      return true
    },

    blockedBy: (write) => {
      const isHeld = mine.isClosed
        ? isStored(write)
        : !!mine.stopAsking || mine.doubtTimer !== undefined
      return isHeld || waitsForConnection(write) ? 'pause' : waitsForLogin(mine, write) && 'turn'
    },

    onChange: (write) => {
      reviewUnauthorized(mine, write)
      if (write.stage === 'failed') keptOf(mine, write).attempts = 0
      if (write.stage !== 'over') store(mine, write)
      else {
        if (isStored(write) && !isTaken(mine, write)) mine.items.remove(itemOf(mine, write))
        forget(mine, write)
      }
    },

    onAttempt: (write) => {
      const kept = keptOf(mine, write)
      if (kept.isInterrupted) {
        kept.isInterrupted = false
        const message = `Request "${write.kind.definition.name}" was under way when its page was closed, and may have been applied`
        throw toError({ name: 'InterruptedError', message })
      }
      kept.attempts++
      kept.isUnderWay = true
      store(mine, write)
      reviewLeaving(write)
    },

    afterAttempt: (write, error) => {
      if (!error || error.status) keptOf(mine, write).isUnderWay = false
      // A browser cuts a request as the page unloads, and its failure may be heard before `pagehide` is.
      // Taken at its word, it would be stored as failed, and the dying page would send the next write.
      else
        mine.doubtTimer ??= after(0, () => {
          settleFailures(mine)
        })
    },
  }
}

/** Stores the failures without a status as what they are, unless the page has closed since. */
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
