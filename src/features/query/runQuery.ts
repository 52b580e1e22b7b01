import { toError } from '../../base/errors/errors'
import { aborted } from '../../base/run/events'
import { watchSignal } from '../../base/run/signal'
import type { QueryCache } from './cache'
import { toFailure } from './failure'
import { cacheKeyOf, definitionIn, type Run } from './internals'
import type { Fetch } from './traffic'

/** @param mustBeFresh Whether only a fetch that begins from now on may answer. */
export async function runQuery(
  cache: QueryCache,
  name: string,
  arg: unknown,
  signal: AbortSignal,
  mustBeFresh: boolean,
): Promise<unknown> {
  const { link, traffic, overlays, refetches } = cache
  const cacheKey = cacheKeyOf(link.api, name, arg)
  overlays.catchUp()
  const isUnusable = mustBeFresh || overlays.find(cacheKey)?.isExact === false
  const notBefore = isUnusable ? traffic.now() : refetches.staleSince(cacheKey)
  const answers = ({ startedAt, direction }: Fetch): boolean =>
    notBefore === undefined || (!direction && startedAt > notBefore)

  // Each run subscribes, or an invalidation would remove the entry while we wait for it.
  const runs: Run[] = []
  const unsubscribe = (): void => {
    for (const run of runs.splice(0)) run.unsubscribe()
  }
  const stopWatching = watchSignal(signal, () => {
    unsubscribe()
    closeIfUnused(cache, cacheKey)
  })

  try {
    // RTK Query has a new run join the fetch that is under way. So one that is too old has to end first.
    while (!signal.aborted) {
      const isForced = notBefore !== undefined || link.entries()[cacheKey]?.status === 'rejected'
      const run = link.initiate(name, arg, isForced ? { forceRefetch: true } : {})
      runs.push(run)
      const fetch = traffic.fetchOn(cacheKey)
      if (fetch && link.entries()[cacheKey]?.requestId === run.requestId) fetch.abort = run.abort
      if (!fetch && link.entries()[cacheKey]) return resultIn(cache, cacheKey)

      await run
      if (fetch && !answers(fetch)) continue
      if (!fetch?.ending) throw toError(aborted('cancelled', `RTK Query removed ${cacheKey}`).error)
      if (fetch.ending.meta.requestStatus === 'rejected') throw toFailure(fetch.ending)
      // The payload is only a part of the first's data, and has the screen's writes in the second's.
      const isPartial = !!definitionIn(link.api, name).merge || !!fetch.direction
      return (isPartial ? resultIn(cache, cacheKey) : undefined) ?? fetch.ending.payload
    }
    throw toError(aborted('cancelled').error)
  } finally {
    stopWatching()
    unsubscribe()
  }
}

function resultIn({ link, overlays }: QueryCache, cacheKey: string): unknown {
  const overlaid = overlays.find(cacheKey)
  return overlaid ? overlaid.result : link.entries()[cacheKey]?.data
}

function closeIfUnused({ link, traffic, refetches }: QueryCache, cacheKey: string): void {
  const abort = traffic.fetchOn(cacheKey)?.abort
  if (!abort || link.hasSubscriber(cacheKey)) return
  // The entry will hold an AbortError, which a hook that mounts now or later would show for good.
  refetches.markDue(cacheKey)
  abort()
}
