// Which cache entries a write has made out of date, and when each is fetched again.

import { covers, type Scope } from '../../base/keys'
import type { Link } from './internals'
import { entriesWhere } from './sites'
import type { Fetch, Traffic } from './traffic'

interface Staleness {
  /** Only a fetch that starts after this time of `Traffic.now` brings the entry up to date. */
  since: number
  /** When to refetch: once the write's line rests, as soon as can be, or when someone subscribes. */
  when: 'atRest' | 'now' | 'onSubscription'
}

export class Refetches {
  private readonly stale = new Map<string, Staleness>()
  /** Spares most actions a look at each stale entry. */
  private hasDue = false

  constructor(
    private readonly link: Link,
    private readonly traffic: Traffic,
  ) {}

  staleSince(cacheKey: string): number | undefined {
    return this.stale.get(cacheKey)?.since
  }

  /** For a write that has been sent. `onRest` follows. */
  markStale(cacheKey: string, since: number): void {
    const old = this.stale.get(cacheKey)
    this.stale.set(cacheKey, {
      since: Math.max(since, old?.since ?? 0),
      when: old?.when ?? 'atRest',
    })
  }

  /** For an entry that is wrong, and that no line's rest would refresh. */
  markDue(cacheKey: string): void {
    this.stale.set(cacheKey, { since: this.traffic.now(), when: 'now' })
    this.hasDue = true
  }

  onRest(scope: string): void {
    if (this.stale.size === 0) return
    for (const [cacheKey] of entriesWhere(this.link, ({ key }) => covers(scope, key))) {
      const fetch = this.traffic.fetchOn(cacheKey)
      this.schedule(cacheKey, fetch && this.refreshes(cacheKey, fetch) ? 'onSubscription' : 'now')
    }
  }

  onSubscription(cacheKey: string): void {
    if (this.stale.get(cacheKey)?.when === 'onSubscription') this.schedule(cacheKey, 'now')
  }

  onEnd(cacheKey: string, fetch: Fetch): void {
    if (!this.refreshes(cacheKey, fetch)) return
    if (fetch.ending?.meta.requestStatus === 'fulfilled') this.stale.delete(cacheKey)
    // Trying again at once would never end while the server is down.
    else if (this.stale.get(cacheKey)?.when === 'now') this.schedule(cacheKey, 'onSubscription')
  }

  /** A cleared line never rests. After a logout, a refetch would ask for the last user's data. */
  onClear(scope: Scope): void {
    for (const staleness of this.stale.values())
      if (scope === undefined || staleness.when === 'atRest') staleness.when = 'onSubscription'
  }

  forget(cacheKey: string): void {
    this.stale.delete(cacheKey)
  }

  /** Call it only outside RTK Query's own handling of an action, which may be about to start the same fetch. */
  startDue(): void {
    if (!this.hasDue) return
    this.hasDue = false
    const { link, traffic } = this
    const tagged = traffic.delayedTags.length > 0 ? link.keysInvalidatedBy(traffic.delayedTags) : []
    for (const [cacheKey, staleness] of this.stale) {
      const entry = link.entries()[cacheKey]
      if (!entry || staleness.when !== 'now') continue
      // RTK Query drops a refetch of an entry that is being fetched.
      if (traffic.fetchOn(cacheKey) || tagged.includes(cacheKey)) this.hasDue = true
      else {
        staleness.when = 'onSubscription'
        if (!link.hasSubscriber(cacheKey)) continue
        void link.initiate(entry.endpointName, entry.originalArgs, {
          subscribe: false,
          forceRefetch: true,
        })
      }
    }
  }

  private refreshes(cacheKey: string, { startedAt, direction }: Fetch): boolean {
    return !direction && startedAt > (this.staleSince(cacheKey) ?? Infinity)
  }

  private schedule(cacheKey: string, when: Staleness['when']): void {
    const staleness = this.stale.get(cacheKey)
    if (!staleness) return
    staleness.when = when
    this.hasDue ||= when === 'now'
  }
}
