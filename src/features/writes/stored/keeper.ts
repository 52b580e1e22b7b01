// What storage adds to the life of a write.

import { toError } from '../../../base/errors/errors'
import { isOffline } from '../../../base/page'
import { isEndless } from '../../../base/run/retry'
import { isKeyBusy } from '../../../core/middleware/jobs'
import { reviewLeaving } from '../leaving'
import type { Keeper, Write } from '../write'
import { forget, giveUp, isTaken, keptOf, remove, store, type PageWrites } from './pageWrites'
import { relistAfterReset } from './relist'
import { lookAround } from './takeOver'
import { reviewUnauthorized, waitsForLogin } from './unauthorized'
import { doubtFailure } from './unloading'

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

    beforeDispatch: (key) => {
      // Take over the writes of closed pages first, since they are older than the new one. A busy key skips
      // this: `lookAround` runs again before its line moves, and a bulk action would scan the storage for
      // each write.
      if (!isKeyBusy(mine.binding, key)) lookAround(mine)
      // The user must see the 401 that the new write will wait for.
      else if (mine.unauthorized.size > 0) relistAfterReset(mine)
    },

    isTaken: (write) => {
      if (!isTaken(mine, write)) return false
      giveUp(mine, [write])
      return true
    },

    blockedBy: (write) => {
      // A closed page leaves its stored writes to the next one. The others would be lost, so they still go.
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
        if (!isTaken(mine, write)) remove(mine, write)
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
      mine.isLeaving = false
      kept.attempts++
      kept.isUnderWay = true
      store(mine, write)
      reviewLeaving(write)
    },

    afterAttempt: (write, error) => {
      if (!error || error.status) keptOf(mine, write).isUnderWay = false
      else doubtFailure(mine)
    },
  }
}
