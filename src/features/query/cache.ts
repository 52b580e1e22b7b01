// One `createApi` in one store: it hears the actions and the writes, and tells its three parts.

import type { UnknownAction } from '@reduxjs/toolkit'
import { remember } from '../../base/remember'
import { safely } from '../../base/report'
import { clearRequests, refetchRequests } from '../../core/actions/control'
import { perStore, type Binding } from '../../core/middleware/binding'
import { listen } from '../../core/middleware/listeners'
import type { Layer, Overlay } from '../writes/overlay'
import type { TargetCache } from '../writes/targets'
import type { Write } from '../writes/write'
import { isUpsert, Link, takesResult, type QueryApi, type ThunkAction } from './internals'
import { Overlays, type Cause } from './overlays'
import { Refetches } from './refetches'
import { Traffic } from './traffic'

export const cachesOf = /* @__PURE__ */ remember((api: QueryApi) =>
  perStore((binding) => new QueryCache(api, binding)),
)

export class QueryCache implements TargetCache {
  readonly link: Link
  readonly traffic: Traffic
  readonly refetches: Refetches
  readonly overlays: Overlays
  /**
   * For a write whose handler is an endpoint, when its mutation ended. The refetch for its tags starts
   * between that and the end of its attempt, and must not count as overlapping it.
   */
  readonly answeredAt = new WeakMap<Write, number>()
  /** The actions whose dispatch has not returned, each with the cache key that it will change. */
  private readonly underWay = new Map<UnknownAction, string | undefined>()

  constructor(
    api: QueryApi,
    readonly binding: Binding,
  ) {
    this.link = new Link(api, binding.store)
    this.traffic = new Traffic(this.link)
    this.refetches = new Refetches(this.link, this.traffic)
    this.overlays = new Overlays(binding, this.link, this.traffic, this.refetches)

    const guarded = (hear: (action: UnknownAction) => void) => (action: UnknownAction) => {
      safely(binding.config, () => {
        hear(action)
      })
    }
    listen(binding, { before: guarded(this.before), after: guarded(this.after) })
  }

  overlaysUnder(layers: Layer[]): Overlay[] {
    return this.overlays.under(layers).map(([, { overlay }]) => overlay)
  }

  revise(writes: Write[], layers: Layer[], next: (overlay: Overlay) => Overlay): void {
    this.overlays.revise(writes, layers, next)
  }

  afterAttempt(write: Write, mayBeApplied: boolean): void {
    const endedAt = this.answeredAt.get(write) ?? this.traffic.now()
    this.answeredAt.delete(write)
    for (const [cacheKey, overlaid] of this.overlays.under([write.layer])) {
      this.refetches.markStale(cacheKey, endedAt)
      const fetch = this.traffic.fetchOn(cacheKey)
      if (!mayBeApplied) overlaid.endDoubt(write)
      else if (fetch && fetch.startedAt < endedAt) fetch.overlapped.add(write)
    }
    this.overlays.show()
  }

  private readonly before = (action: UnknownAction): void => {
    const { link, overlays } = this
    const patchedKey = link.keyPatchedBy(action)
    this.underWay.set(action, undefined)
    // A listener has patched a result that we have yet to see. Its patches fit only that result.
    if (patchedKey !== undefined && overlays.causes.has(patchedKey)) return

    // RTK Query and the app's listeners dispatch before an action returns, and must see the writes.
    overlays.catchUp()
    if (patchedKey !== undefined) this.expect(action, patchedKey, 'patch')
    else if (link.isReset(action)) this.traffic.reset()
    else if (link.isThunkAction(action)) this.beforeThunkAction(action)
  }

  private beforeThunkAction(action: ThunkAction): void {
    const { queryCacheKey: cacheKey, subscribe } = action.meta.arg
    if (action.meta.condition && subscribe) this.refetches.onSubscription(cacheKey)
    const fetch = this.traffic.before(action)
    if (!fetch || isUpsert(action) || !takesResult(this.link.entries()[cacheKey], action)) return
    this.refetches.onEnd(cacheKey, fetch)
    if (action.meta.requestStatus === 'fulfilled') this.expect(action, cacheKey, fetch)
  }

  private expect(action: UnknownAction, cacheKey: string, cause: Cause): void {
    this.overlays.causes.set(cacheKey, cause)
    this.underWay.set(action, cacheKey)
  }

  private readonly after = (action: UnknownAction): void => {
    const { link, overlays, refetches } = this
    const cacheKey = this.underWay.get(action)
    try {
      overlays.catchUp()
      if (cacheKey !== undefined) overlays.causes.delete(cacheKey)
      if (link.isThunkAction(action)) this.traffic.after(action)
      else if (clearRequests.match(action)) refetches.onClear(action.payload.key)
      else if (refetchRequests.match(action) && action.payload.key !== undefined)
        refetches.onRest(action.payload.key)
      if (this.underWay.size > 1) return
      if (link.isThunkAction(action)) overlays.prune()
      refetches.startDue()
    } finally {
      this.underWay.delete(action)
    }
  }
}
