// Brings one stored write into the store.

import { isEndless } from '../../../base/run/retry'
import type { ResolvedSettings } from '../../../base/settings/resolve'
import { toRequestAction } from '../../../core/request/definition'
import { link, resolveIds } from '../creators'
import { dispatchAgain } from '../dependants'
import { publish } from '../publish'
import { goBehind } from '../storeWrites'
import { toWrite, type Write } from '../write'
import { forget, itemOf, type Found, type PageWrites } from './pageWrites'
import { isUnauthorized } from './unauthorized'
import { checkWatchCameFirst } from './warnings'

/** It throws what the app's code does, and then leaves the item as it was. */
export function restore(mine: PageWrites, found: Found): void {
  const { binding, keeper, lastWatch } = mine
  const { kind, change, order, overrides, attempts, isUnderWay, text } = found
  const action = toRequestAction(kind.definition, kind.keyOf(change), change)
  if (overrides) action.meta.overrides = overrides
  const write = toWrite(kind, binding, action, order)
  Object.assign(write, {
    idempotencyKey: found.idempotencyKey,
    dispatchedAt: found.storedAt,
    keeper,
  })
  mine.writes.set(write, { attempts, isUnderWay, isInterrupted: isUnderWay, text })
  goBehind(binding, order)
  if (process.env.NODE_ENV !== 'production') checkWatchCameFirst(write, mine.newWatch?.early)

  try {
    if (found.failure && !(mine.newWatch && isUnauthorized(found.failure)))
      listAsFailed(write, found)
    else void dispatchAgain(write, true, (settings) => toRestoredSettings(settings, found))
  } catch (error) {
    // If a reducer or a subscriber has thrown, the write has been cancelled, and its item removed.
    forget(mine, write)
    if (text !== undefined) lastWatch.storage?.setItem(itemOf(mine, found), text)
    throw error
  }
}

function listAsFailed(write: Write, { failure }: Found): void {
  link(write, resolveIds(write))
  write.stage = 'failed'
  write.failure = failure
  publish(write.binding, [write])
}

/** It waits for no debounce, replaces nothing, and has only the retries that its last page has left over. */
function toRestoredSettings(
  settings: ResolvedSettings,
  { attempts, isUnderWay }: Found,
): ResolvedSettings {
  const { retry } = settings
  // An interrupted attempt is played again as this job's first, and is counted then.
  const used = isEndless(retry) ? 0 : attempts - Number(isUnderWay)
  return {
    ...settings,
    policy: 'enqueue',
    debounce: 0,
    maxQueue: Infinity,
    retry: { ...retry, limit: Math.max(retry.limit - Math.max(used, 0), 0) },
  }
}
