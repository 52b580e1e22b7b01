// Keeps the writes laid over the cache entries of one store, whatever RTK Query or the app puts there.

import { isEqual } from '../../base/equal'
import { safely } from '../../base/report'
import type { Binding } from '../../core/middleware/binding'
import { touches, type Layer, type Overlay } from '../writes/overlay'
import { writesIn } from '../writes/storeWrites'
import type { Site } from '../writes/updates'
import type { Write } from '../writes/write'
import type { CacheEntries, CacheEntry, Link } from './internals'
import { isFulfilled, OverlaidEntry, writesByLayer } from './overlaidEntry'
import { hasPages } from './pages'
import type { Refetches } from './refetches'
import { entriesWhere, siteOf } from './sites'
import type { Fetch, Traffic } from './traffic'

/** What brings an entry new data: the end of a fetch, or a patch. */
export type Cause = Fetch | 'patch'

export class Overlays {
  /** By cache key, why the action that is on its way will change an entry. Any other change is an upsert. */
  readonly causes = new Map<string, Cause>()
  private readonly overlaid = new Map<string, OverlaidEntry>()
  /** Not `writesIn(binding).open`, which has a write before its layer is published, and would lay it twice. */
  private readonly open = new Set<Write>()
  private readonly errors: unknown[] = []
  private seen: CacheEntries

  constructor(
    private readonly binding: Binding,
    private readonly link: Link,
    private readonly traffic: Traffic,
    private readonly refetches: Refetches,
  ) {
    this.seen = link.entries()
  }

  find(cacheKey: string): OverlaidEntry | undefined {
    return this.overlaid.get(cacheKey)
  }

  /** The entries that any of these layers is for, by cache key. */
  under(layers: Layer[]): [string, OverlaidEntry][] {
    this.catchUp()
    const isNamed = (site: Site): boolean => layers.some((layer) => touches(layer, site))
    return entriesWhere(this.link, isNamed).map(([cacheKey, entry]) => [
      cacheKey,
      this.find(cacheKey) ?? this.add(cacheKey, entry),
    ])
  }

  revise(writes: Write[], layers: Layer[], next: (overlay: Overlay) => Overlay): void {
    const entries = this.under(layers)
    for (const write of writes) {
      writesByLayer.set(write.layer, write)
      if (write.stage === 'open') this.open.add(write)
      else this.open.delete(write)
    }
    const takenOff = writes.filter((write) => write.stage !== 'open' && !isFulfilled(write))
    // No refresh follows a write that has never started.
    const isRefreshed = takenOff.every(({ job }) => job?.isStarted)
    for (const [cacheKey, overlaid] of entries) {
      overlaid.revise(layers, next)
      for (const write of takenOff) overlaid.endDoubt(write)
      if (overlaid.isChangedByApp && !isRefreshed) this.refetches.markDue(cacheKey)
    }
    this.show()
  }

  /** Deals with all that has changed in RTK Query's entries since the last call. */
  catchUp(): void {
    const [before, now] = [this.seen, this.link.entries()]
    if (before === now) return
    this.seen = now
    for (const cacheKey in before) {
      if (now[cacheKey]) continue
      this.overlaid.delete(cacheKey)
      this.refetches.forget(cacheKey)
    }
    if (this.open.size + this.overlaid.size === 0) return
    for (const [cacheKey, entry] of Object.entries(now)) {
      if (!entry || entry === before[cacheKey]) continue
      safely(this.binding.config, () => {
        this.take(cacheKey, entry, before[cacheKey])
      })
    }
    this.show()
  }

  /** Puts each overlay's data into its entry. */
  show(): void {
    for (const [cacheKey, overlaid] of this.overlaid) {
      const entry = this.link.entries()[cacheKey]
      const { data } = overlaid.overlay
      if (entry && data !== overlaid.shown) {
        overlaid.shown = data
        safely(this.binding.config, () => {
          this.link.setData(entry, data)
        })
      }
    }
    for (const error of this.errors.splice(0)) this.binding.config.onError(error)
  }

  /** Forgets the entries that are as RTK Query alone would have them. */
  prune(): void {
    for (const [cacheKey, { isNeeded }] of this.overlaid)
      if (!isNeeded && !this.traffic.fetchOn(cacheKey)) this.overlaid.delete(cacheKey)
  }

  private take(cacheKey: string, entry: CacheEntry, old: CacheEntry | undefined): void {
    const site = siteOf(this.link, cacheKey, entry)
    const isFor = ({ layer }: Write): boolean => touches(layer, site)
    const open = [...this.open].filter(isFor)
    const overlaid =
      this.find(cacheKey) ?? (open.length > 0 && this.add(cacheKey, { ...entry, data: old?.data }))
    if (!overlaid) return

    // Another middleware may dispatch a write before it lets the result through to the reducers.
    const isEarly = entry.status === 'pending' && this.causes.get(cacheKey) !== 'patch'
    const cause = isEarly ? undefined : this.causes.get(cacheKey)
    if (cause) this.causes.delete(cacheKey)
    const uncertain = [...writesIn(this.binding).uncertain].filter(isFor)
    const [shown, before] = [overlaid.shown, overlaid.overlay.data]
    overlaid.shown = entry.data

    if (typeof cause === 'object') {
      const overlapped = [...uncertain, ...cause.overlapped]
      if (cause.direction && hasPages(overlaid.overlay.base))
        overlaid.takePage(entry, cause.direction, overlapped)
      else overlaid.takeResult(entry, open, overlapped)
    } else if (entry.data === shown) return
    else if (cause === 'patch') overlaid.takePatch(entry)
    else if (!isEqual(entry.data, shown)) overlaid.takeUpsert(entry, open, uncertain)

    // A poll that brings nothing new must not render the components again.
    if (isEqual(overlaid.overlay.data, before))
      overlaid.overlay = { ...overlaid.overlay, data: before }
  }

  private add(cacheKey: string, entry: CacheEntry): OverlaidEntry {
    const overlaid = new OverlaidEntry(siteOf(this.link, cacheKey, entry), this.errors, entry)
    this.overlaid.set(cacheKey, overlaid)
    return overlaid
  }
}
